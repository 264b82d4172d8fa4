//! Bytes before they are text: reading them within a limit, and unpacking gzip.

use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use crate::base::error::{Error, Result};
use crate::base::host::host;
use crate::base::memory;

const GIB: u64 = 1 << 30;
const MOST_BYTES: u64 = 2 * GIB;
const MOST_UNPACKED: u64 = GIB;

/// The bytes of a file.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    match host().open(path) {
        Ok(file) => read_stream(&name, file),
        Err(cause) => Err(Error::input(format!("cannot read {name}: {cause}"))),
    }
}

/// The bytes of a stream, giving up on one that never ends.
pub(crate) fn read_stream(name: &str, stream: impl Read) -> Result<Vec<u8>> {
    at_most(MOST_BYTES, stream)
        .map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?
        .ok_or_else(|| Error::limit(format!("{name} is larger than {} GiB", MOST_BYTES / GIB)))
}

/// What `bytes` hold if they are gzipped, and otherwise they themselves.
pub(crate) fn unpack(name: &str, bytes: Vec<u8>) -> Result<Vec<u8>> {
    if !bytes.starts_with(b"\x1F\x8B") {
        return Ok(bytes);
    }
    at_most(MOST_UNPACKED, MultiGzDecoder::new(&bytes[..]))
        .map_err(|cause| Error::input(format!("{name} is a damaged gzip archive: {cause}")))?
        .ok_or_else(|| {
            Error::limit(format!("{name} unpacks to more than {} GiB", MOST_UNPACKED / GIB))
                .with_help(format!(
                    "unpack it first: a plain file may hold {} GiB",
                    MOST_BYTES / GIB
                ))
        })
}

fn at_most(limit: u64, stream: impl Read) -> io::Result<Option<Vec<u8>>> {
    const SMALL: usize = 8 << 20;
    let (mut bytes, mut stream) = (Vec::new(), stream.take(limit));
    if stream.by_ref().take(SMALL as u64).read_to_end(&mut bytes)? == SMALL {
        // One leap takes it off the heap, which would keep each smaller copy. Room costs nothing yet.
        let mut room = memory::with_capacity(16 * SMALL).unwrap_or_default();
        room.append(&mut bytes);
        bytes = room;
        stream.read_to_end(&mut bytes)?;
        bytes.shrink_to_fit();
    }
    let has_more = stream.limit() == 0 && stream.into_inner().read(&mut [0])? > 0;
    Ok((!has_more).then_some(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert_eq!(at_most(100, io::repeat(7)).unwrap(), None);
        assert_eq!(at_most(100, io::repeat(7).take(100)).unwrap(), Some(vec![7; 100]));
        for len in [(8 << 20) - 1, 8 << 20, (8 << 20) + 1] {
            assert_eq!(at_most(len, io::repeat(7)).unwrap(), None);
            assert_eq!(at_most(len, io::repeat(7).take(len)).unwrap().unwrap().len() as u64, len);
        }
    }
}
