"""Checks a Web eID token, but does not ask whether the card was revoked. A Web eID library does."""

import base64
import ssl
import subprocess
from typing import Any

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa, utils


def digest(kind: hashes.HashAlgorithm, text: str) -> bytes:
    hasher = hashes.Hash(kind)
    hasher.update(text.encode())
    return hasher.finalize()


def check_signature(token: Any, certificate: x509.Certificate, origin: str, nonce: str) -> None:
    key = certificate.public_key()
    signature = base64.b64decode(token["signature"])
    kind = hashes.SHA384() if token["algorithm"] == "ES384" else hashes.SHA256()
    message = digest(kind, origin) + digest(kind, nonce)
    try:
        if token["algorithm"] == "ES384" and isinstance(key, ec.EllipticCurvePublicKey):
            r, s = (int.from_bytes(half, "big") for half in (signature[:48], signature[48:]))
            key.verify(utils.encode_dss_signature(r, s), message, ec.ECDSA(kind))
        elif token["algorithm"] == "RS256" and isinstance(key, rsa.RSAPublicKey):
            key.verify(signature, message, padding.PKCS1v15(), kind)
        else:
            raise ValueError("the token's algorithm is not that of an identity card")
    except InvalidSignature:
        raise ValueError("the token was not made for this site and this nonce") from None


def holder_of(token: Any, origin: str, nonce: str, issuers: str) -> x509.Name:
    """`issuers` is a PEM file of the authorities that issue cards. Raises ValueError."""
    der = base64.b64decode(token["unverifiedCertificate"])
    certificate = x509.load_der_x509_certificate(der)
    check_signature(token, certificate, origin, nonce)
    verify = ["openssl", "verify", "-purpose", "sslclient", "-partial_chain", "-trusted", issuers]
    if subprocess.run(verify, input=ssl.DER_cert_to_PEM_cert(der).encode(), capture_output=True).returncode:
        raise ValueError("the certificate is out of date, or not one to log in with from a known issuer")
    return certificate.subject
