//! A standard stream whose reader may leave early, as `head` does.

use std::io::{self, Write};

/// Drops what is written to a closed pipe, so that the work and the status are as if it were open.
pub(super) struct Stream<W> {
    /// `None` once the pipe is closed.
    open: Option<W>,
}

impl<W: Write> Stream<W> {
    pub(super) fn new(writer: W) -> Self {
        Stream { open: Some(writer) }
    }

    fn if_open(&mut self, action: impl FnOnce(&mut W) -> io::Result<()>) -> io::Result<()> {
        match self.open.as_mut().map_or(Ok(()), action) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.open = None;
                Ok(())
            }
            outcome => outcome,
        }
    }
}

impl<W: Write> Write for Stream<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.if_open(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.if_open(W::flush)
    }
}
