//! A trick for speed: a client that tries out many continuations copies the parser very often, so
//! a copy reuses old memory.

/// Like `#[derive(Clone)]`, but `clone_from` keeps the memory of each field.
#[doc(hidden)]
#[macro_export]
macro_rules! clone_in_place {
    ($type:ident { $($field:ident),* }) => {
        impl Clone for $type {
            fn clone(&self) -> Self {
                $type { $($field: Clone::clone(&self.$field)),* }
            }

            #[inline]
            fn clone_from(&mut self, other: &Self) {
                $(self.$field.clone_from(&other.$field);)*
            }
        }
    };
}
