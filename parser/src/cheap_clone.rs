//! A trick for speed: repair copies a parser at every statement, so a copy reuses old memory.

/// Like `#[derive(Clone)]`, but `clone_from` keeps the memory of each field.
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
pub(crate) use clone_in_place;

/// Values that are no longer needed, kept for their memory.
pub(crate) struct Spares<T>(Vec<Box<T>>);

impl<T: Clone> Spares<T> {
    #[inline]
    pub(crate) fn copy(&mut self, original: &T) -> Box<T> {
        let Some(mut copy) = self.0.pop() else { return Box::new(original.clone()) };
        T::clone_from(&mut copy, original);
        copy
    }

    #[inline]
    pub(crate) fn keep(&mut self, spare: Box<T>) {
        self.0.push(spare);
    }
}

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Spares(Vec::new())
    }
}
