//! A trick for speed: the search copies a candidate at every statement, so a copy reuses the memory
//! of one that was dropped.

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
