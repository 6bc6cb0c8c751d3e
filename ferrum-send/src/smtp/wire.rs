//! The bytes to and from a server, with or without TLS.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::{Duration, Instant};

use rustls::{ClientConnection, StreamOwned};

use super::reply::{Reply, Silence};

pub(super) struct Wire(BufReader<Stream>);

enum Stream {
    Plain(Socket),
    Tls(Box<StreamOwned<ClientConnection, Socket>>),
}

struct Socket {
    tcp: TcpStream,
    /// For all of a reply, so that a server cannot hold us by sending a byte now and then.
    deadline: Instant,
}

impl Wire {
    /// Tries each address in turn.
    pub(super) fn open(addresses: &[SocketAddr], timeout: Duration) -> io::Result<Self> {
        let none = Err(io::Error::new(io::ErrorKind::NotFound, "it has no address"));
        let tcp = addresses.iter().fold(none, |earlier, address| {
            earlier.or_else(|_| TcpStream::connect_timeout(address, timeout))
        })?;
        // Without this the final dot waits 40 ms for the server to acknowledge the content.
        tcp.set_nodelay(true)?;
        tcp.set_write_timeout(Some(timeout))?;
        Ok(Self(BufReader::new(Stream::Plain(Socket { tcp, deadline: Instant::now() + timeout }))))
    }

    /// Whatever came before the handshake is dropped with the old buffer.
    pub(super) fn encrypted(
        self,
        mut tls: ClientConnection,
        timeout: Duration,
    ) -> io::Result<Self> {
        let Stream::Plain(mut socket) = self.0.into_inner() else {
            return Err(io::Error::other("TLS has begun already"));
        };
        socket.deadline = Instant::now() + timeout;
        while tls.is_handshaking() {
            // rustls hides a timeout that follows some progress.
            socket.time_left()?;
            tls.complete_io(&mut socket)?;
        }
        Ok(Self(BufReader::new(Stream::Tls(Box::new(StreamOwned::new(tls, socket))))))
    }

    pub(super) fn is_encrypted(&self) -> bool {
        matches!(self.0.get_ref(), Stream::Tls(_))
    }

    pub(super) fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self.0.get_mut() {
            Stream::Plain(socket) => socket.write_all(bytes),
            Stream::Tls(stream) => {
                let mut rest = bytes;
                while !rest.is_empty() {
                    rest = &rest[stream.conn.writer().write(rest)?..];
                    while stream.conn.wants_write() {
                        stream.conn.write_tls(&mut stream.sock)?;
                    }
                }
                Ok(())
            }
        }
    }

    pub(super) fn reply(&mut self, timeout: Duration) -> Result<Reply, Silence> {
        self.socket().deadline = Instant::now() + timeout;
        Reply::read(&mut self.0)
    }

    /// Whether the server has neither spoken out of turn nor hung up. It does not wait.
    pub(super) fn is_quiet(&mut self) -> bool {
        let socket = self.socket();
        socket.deadline = Instant::now() + Duration::from_secs(1);
        let is_quiet = socket.tcp.set_nonblocking(true).is_ok()
            && loop {
                match self.0.fill_buf() {
                    Ok([b'\r' | b'\n', ..]) => self.0.consume(1),
                    Ok(_) => break false,
                    Err(error) => break error.kind() == io::ErrorKind::WouldBlock,
                }
            };
        self.socket().tcp.set_nonblocking(false).is_ok() && is_quiet
    }

    fn socket(&mut self) -> &mut Socket {
        match self.0.get_mut() {
            Stream::Plain(socket) => socket,
            Stream::Tls(stream) => &mut stream.sock,
        }
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(socket) => socket.read(buffer),
            Self::Tls(stream) => match stream.read(buffer) {
                // Most servers hang up without closing TLS first.
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(0),
                read => read,
            },
        }
    }
}

impl Socket {
    fn time_left(&self) -> io::Result<Duration> {
        Some(self.deadline.saturating_duration_since(Instant::now()))
            .filter(|left| !left.is_zero())
            .ok_or_else(|| io::ErrorKind::TimedOut.into())
    }
}

/// A signal that a program handles interrupts a socket that has a timeout, and is no fault of the
/// connection.
fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

impl Read for Socket {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        uninterrupted(|| {
            self.tcp.set_read_timeout(Some(self.time_left()?))?;
            self.tcp.read(buffer)
        })
    }
}

impl Write for Socket {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        uninterrupted(|| self.tcp.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
