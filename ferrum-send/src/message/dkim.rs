use std::sync::Arc;
use std::{fmt, thread};

use ferrum_core::__private::check::excerpt;
use lettre::message::dkim::{
    DkimCanonicalization, DkimCanonicalizationType, DkimConfig, DkimSigningAlgorithm,
    DkimSigningKey,
};
use lettre::message::header::HeaderName;
use rsa::RsaPrivateKey;
use rsa::pkcs1::{DecodeRsaPrivateKey, EncodeRsaPrivateKey, LineEnding};
use rsa::pkcs8::DecodePrivateKey;
use rsa::traits::PublicKeyParts;

use crate::{SendError, SendErrorKind};

/// RFC 8301 has verifiers refuse a shorter key.
const LEAST_BITS: usize = 1024;
const SHORT_HEADERS_BYTES: usize = 2_000;
const STACK_BYTES_A_CALL: usize = 512;

/// One-click unsubscribing counts only if its headers are signed.
const SIGNED: [&str; 10] = [
    "From",
    "To",
    "Cc",
    "Reply-To",
    "Subject",
    "Date",
    "Message-ID",
    "MIME-Version",
    "List-Unsubscribe",
    "List-Unsubscribe-Post",
];

/// A key that signs messages, for [`Draft::with_dkim`](crate::Draft::with_dkim). Providers sign for
/// you, so this is for mail that leaves through a server of your own.
///
/// ```no_run
/// use ferrum_send::{Dkim, Draft};
///
/// let dkim = Dkim::rsa("example.com", "mail", &std::fs::read_to_string("dkim.pem")?)?;
/// let draft = Draft::new("hello@example.com").with_dkim(dkim);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Dkim(Arc<DkimConfig>);

impl Dkim {
    /// Signs with an RSA key in PEM, as OpenSSL writes it. Its public half is in the DNS, at
    /// `selector._domainkey.domain`.
    ///
    /// # Errors
    ///
    /// If the key is not such a key, or is shorter than 1,024 bits, or a name cannot be in the DNS.
    pub fn rsa(domain: &str, selector: &str, pem: &str) -> Result<Self, SendError> {
        let is_name = |name: &str| {
            !name.is_empty()
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte))
        };
        if let Some(name) = [domain, selector].into_iter().find(|name| !is_name(name)) {
            return Err(SendErrorKind::Config.fault(
                format!("{} cannot be a DKIM domain or selector", excerpt(name)),
                "use letters, digits, `-` and `.`",
            ));
        }
        let key = signing_key(pem.trim_start_matches('\u{feff}').trim()).ok_or_else(|| {
            SendErrorKind::Config.fault(
                "the DKIM key is not an unencrypted RSA private key in PEM, of 1,024 bits or more",
                "make one with `openssl genrsa 2048`",
            )
        })?;
        // Relays fold headers again, which only the relaxed form survives.
        let relaxed = DkimCanonicalization {
            header: DkimCanonicalizationType::Relaxed,
            body: DkimCanonicalizationType::Relaxed,
        };
        Ok(Self(Arc::new(DkimConfig::new(
            selector.into(),
            domain.into(),
            key,
            SIGNED.map(HeaderName::new_from_ascii_str).into(),
            relaxed,
        ))))
    }

    pub(super) fn sign(&self, mut message: lettre::Message) -> lettre::Message {
        // Before 0.11.24 a debug build of lettre calls itself for each byte of the headers.
        let length = message.headers().to_string().len();
        let mut sign = || message.sign(&self.0);
        let has_signed = length > SHORT_HEADERS_BYTES
            && thread::scope(|scope| {
                let roomy = thread::Builder::new()
                    .stack_size((length + SHORT_HEADERS_BYTES) * STACK_BYTES_A_CALL);
                roomy.spawn_scoped(scope, &mut sign).is_ok()
            });
        if !has_signed {
            sign();
        }
        message
    }
}

/// lettre reads only PKCS #1, and OpenSSL 3 writes PKCS #8.
fn signing_key(pem: &str) -> Option<DkimSigningKey> {
    let key = RsaPrivateKey::from_pkcs8_pem(pem)
        .ok()
        .or_else(|| RsaPrivateKey::from_pkcs1_pem(pem).ok())?;
    let pem = key.to_pkcs1_pem(LineEnding::LF).ok().filter(|_| key.n().bits() >= LEAST_BITS)?;
    DkimSigningKey::new(&pem, DkimSigningAlgorithm::Rsa).ok()
}

// lettre's would print the key.
impl fmt::Debug for Dkim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dkim").finish_non_exhaustive()
    }
}
