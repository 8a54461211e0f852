//! A client that names every public item of the first release; `second` names those that the
//! second added. The macros assert at compile time.

#![allow(clippy::type_complexity, reason = "signatures are written out in full")]

/// Each type has these traits, and may be sent and shared between threads.
macro_rules! traits {
    ($bounds:tt for $($ty:ty),+) => { $(traits!(@one $ty, $bounds);)+ };
    (@one $ty:ty, [$($bound:path),*]) => {
        const _: fn() = || {
            fn has<T: Send + Sync + Unpin $(+ $bound)*>() {}
            has::<$ty>()
        };
    };
}

/// Each path is a function or constant of this type.
macro_rules! items {
    ($($path:expr => $ty:ty;)+) => { $(const _: $ty = $path;)+ };
}

/// The struct has these fields. A `closed` one has no others, since a client may write its literal.
macro_rules! fields {
    (closed $ty:ident { $($field:ident: $of:ty),+ }) => {
        fields!($ty { $($field: $of),+ });
        const _: fn($ty) -> $ty = |it| $ty { $($field: it.$field),+ };
    };
    ($ty:ty { $($field:ident: $of:ty),+ }) => {
        const _: fn($ty) = |it| { $(let _: *const $of = &raw const it.$field;)+ };
    };
}

/// The enum has these variants. A `closed` one has no others, since a client may match them all.
macro_rules! variants {
    (closed $ty:ident { $($variant:ident $(($($of:ty),+))?),+ }) => {
        variants!($ty { $($variant $(($($of),+))?),+ });
        const _: fn($ty) = |it| match it { $($ty::$variant { .. } => ()),+ };
    };
    ($ty:ident { $($variant:ident $(($($of:ty),+))? $({ $($field:ident: $named:ty),+ })?),+ }) => {
        const _: fn() = || {
            $(let _: $ty = $ty::$variant
                $(($(crate::client::some::<$of>()),+))?
                $({ $($field: crate::client::some::<$named>()),+ })?;)+
        };
    };
}

fn some<T>() -> T {
    unreachable!("only its type is used")
}

mod ast;
mod automata;
mod driver;
mod grammar;
mod lexer;
mod methods;
mod parser;
mod second;
mod sema;
