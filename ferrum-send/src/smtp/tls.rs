//! Which certificates are trusted.

use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{WebPkiServerVerifier, verify_server_name};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{
    CertificateError, ClientConfig, ClientConnection, DigitallySignedStruct, Error, RootCertStore,
    SignatureScheme,
};

/// The object identifier of a common name, 2.5.4.3, in DER.
const COMMON_NAME: [u8; 5] = [0x06, 0x03, 0x55, 0x04, 0x03];

pub(super) struct Tls {
    config: Arc<ClientConfig>,
    name: ServerName<'static>,
    pub(super) has_own_roots: bool,
}

#[derive(Debug)]
struct Verifier {
    usual: Arc<WebPkiServerVerifier>,
    own_roots: Vec<CertificateDer<'static>>,
    takes_any: bool,
}

impl Tls {
    /// Trusts Mozilla's roots and `own_roots`, or with `takes_any`, whoever answers.
    pub(super) fn new(
        host: &str,
        own_roots: Vec<CertificateDer<'static>>,
        takes_any: bool,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        let mut roots = RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() };
        own_roots.iter().try_for_each(|root| roots.add(root.clone()))?;
        // Named, since a program may have built rustls with two providers and chosen neither.
        #[allow(deprecated, reason = "its successor, aws-lc, takes minutes to build")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let usual =
            WebPkiServerVerifier::builder_with_provider(roots.into(), provider.clone()).build()?;
        let has_own_roots = !own_roots.is_empty();
        let config = ClientConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .dangerous()
            .with_custom_certificate_verifier(Arc::new(Verifier { usual, own_roots, takes_any }))
            .with_no_client_auth();
        Ok(Self { config: config.into(), name: host.to_owned().try_into()?, has_own_roots })
    }

    pub(super) fn client(&self) -> Result<ClientConnection, Error> {
        ClientConnection::new(self.config.clone(), self.name.clone())
    }
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        if self.takes_any {
            return Ok(ServerCertVerified::assertion());
        }
        match self.usual.verify_server_cert(certificate, intermediates, name, ocsp, now) {
            // The user named this very certificate. `openssl req -x509` marks one as an authority's,
            // which webpki does not let a server show. It has checked the dates by then.
            Err(Error::InvalidCertificate(fault))
                if self.own_roots.contains(certificate)
                    && (is_untrusted(&fault) || is_misnamed(&fault)) =>
            {
                check_own_name(certificate, name).map(|()| ServerCertVerified::assertion())
            }
            verdict => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        self.unless_any(|| self.usual.verify_tls12_signature(message, certificate, signature))
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        self.unless_any(|| self.usual.verify_tls13_signature(message, certificate, signature))
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.usual.supported_verify_schemes()
    }
}

impl Verifier {
    /// A development server's certificate may be too old in form for webpki to read.
    fn unless_any(
        &self,
        verify: impl FnOnce() -> Result<HandshakeSignatureValid, Error>,
    ) -> Result<HandshakeSignatureValid, Error> {
        if self.takes_any { Ok(HandshakeSignatureValid::assertion()) } else { verify() }
    }
}

/// Whether nobody whom we trust vouches for the certificate.
pub(super) fn is_untrusted(fault: &CertificateError) -> bool {
    match fault {
        CertificateError::Other(other) => {
            matches!(other.0.downcast_ref(), Some(webpki::Error::CaUsedAsEndEntity))
        }
        fault => matches!(fault, CertificateError::UnknownIssuer | CertificateError::BadSignature),
    }
}

pub(super) fn is_misnamed(fault: &CertificateError) -> bool {
    matches!(
        fault,
        CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. }
    )
}

/// `openssl req -x509` writes only a common name unless it is asked for more. As in OpenSSL, that
/// counts where there is no other.
fn check_own_name(certificate: &CertificateDer<'_>, name: &ServerName<'_>) -> Result<(), Error> {
    verify_server_name(&ParsedCertificate::try_from(certificate)?, name).or_else(|error| {
        let is_named = webpki::EndEntityCert::try_from(certificate).is_ok_and(|it| {
            it.valid_dns_names().next().is_none()
                && common_name(it.subject())
                    .is_some_and(|common| common.eq_ignore_ascii_case(name.to_str().as_bytes()))
        });
        if is_named { Ok(()) } else { Err(error) }
    })
}

fn common_name(subject: &[u8]) -> Option<&[u8]> {
    let start = subject.windows(COMMON_NAME.len()).position(|it| it == COMMON_NAME)?;
    let [_string_type, length, rest @ ..] = &subject[start + COMMON_NAME.len()..] else {
        return None;
    };
    rest.get(..usize::from(*length))
}
