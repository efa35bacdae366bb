//! From bytes to text: the one place where input files are read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::limits::MAX_FILE_BYTES;
use crate::{Error, ErrorKind, Result};

fn unreadable(error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot be read: {error}"))
}

/// The text of a file.
pub fn read_file(path: &Path) -> Result<String> {
    let text = File::open(path).map_err(unreadable).and_then(read_stream);
    text.map_err(|error| error.within(path.display().to_string()))
}

/// The text of a stream, such as standard input.
pub fn read_stream(stream: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::too_large(format!(
            "larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    String::from_utf8(bytes).map_err(|error| Error::input(format!("expected UTF-8 text: {error}")))
}
