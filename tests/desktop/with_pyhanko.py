# mypy: ignore-errors
"""pyHanko as a judge of our signatures, and as a signer whom we judge.

Usage: with_pyhanko.py B-B|B-LT|B-LTA FILE [PASSWORD]
       with_pyhanko.py sign FILE OUT
"""

import asyncio
import os
import subprocess
import sys
import time
from datetime import datetime, timezone

from asn1crypto import cms, pem, x509
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps, validation
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore


def output_of(*command, given=None):
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout


def certificate_of_card(which):
    return x509.Certificate.load(pem.unarmor(output_of("belpic", "certs", which))[2])


def test_roots():
    with open(os.environ["BELPIC_TEST_ROOT"], "rb") as file:
        return [x509.Certificate.load(pem.unarmor(file.read())[2])]


def terms_for(file):
    # The simulator's answers last a minute, so the file is judged as of when it was written.
    written = datetime.fromtimestamp(os.fstat(file.fileno()).st_mtime, timezone.utc)
    return {"trust_roots": test_roots(), "allow_fetching": False, "moment": written}


def judge_pdf(level, file, password=""):
    reader = PdfFileReader(file)
    if reader.encrypted:
        reader.decrypt(password)
    # ETSI wants an answer from after the timestamp, which pyHanko takes only with this option.
    terms = {**terms_for(file), "retroactive_revinfo": True}
    kinds = validation.RevocationInfoValidationType
    for signature in reader.embedded_regular_signatures:
        if level == "B-B":
            yield validation.validate_pdf_signature(signature, ValidationContext(**terms))
        else:
            strict = {**terms, "revocation_mode": "require", "crls": []}
            # It would ask online about the last timestamp's service. The file must tell that too.
            stored = validation.DocumentSecurityStore.read_dss(reader)
            yield validation.validate_pdf_ltv_signature(
                signature,
                kinds.PADES_LTA if level == "B-LTA" else kinds.PADES_LT,
                validation_context_kwargs=strict,
                bootstrap_validation_context=stored.as_validation_context(strict),
                force_revinfo=True,
            )


def judge_cms(file):
    signed = cms.ContentInfo.load(file.read())["content"]
    answers = [one.chosen["other_rev_info"].dump() for one in signed["crls"] if one.name == "other"]
    context = ValidationContext(**terms_for(file), ocsps=answers, revocation_mode="require")
    with open(file.name.removesuffix(".p7s"), "rb") as content:
        yield asyncio.run(validation.async_validate_detached_cms(content, signed, context, context))


def judge(level, name, *password):
    with open(name, "rb") as file:
        is_pdf = name.endswith(".pdf")
        statuses = list(judge_pdf(level, file, *password) if is_pdf else judge_cms(file))
    for status in statuses:
        print("accepted" if status.bottom_line else status.pretty_print_details())
    return 0 if statuses and all(status.bottom_line for status in statuses) else 1


class Card(signers.ExternalSigner):
    async def async_sign_raw(self, data, digest_algorithm, dry_run=False):
        if dry_run:
            return bytes(512)
        # A person takes a while over the PIN, so the issuer's answer is older than the timestamp.
        asked = int(time.time())
        while int(time.time()) == asked:
            time.sleep(0.05)
        is_ec = self.signing_cert.public_key.algorithm == "ec"
        return output_of(
            *("pkcs11-tool", "--module", os.environ["MODULE"], "--pin", "1234", "--id", "03"),
            *("--sign", "--signature-format", "openssl"),
            *("--mechanism", "ECDSA-SHA256" if is_ec else "SHA256-RSA-PKCS"),
            given=data,
        )


def sign(name, out):
    authorities = SimpleCertificateStore.from_certs([certificate_of_card("ca")])
    # Its clock stops here, and without this option it refuses an answer of the next second.
    context = ValidationContext(
        trust_roots=test_roots(), allow_fetching=True, retroactive_revinfo=True
    )
    terms = signers.PdfSignatureMetadata(
        field_name="Theirs",
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        validation_context=context,
        embed_validation_info=True,
        use_pades_lta=True,
    )
    with open(name, "rb") as file, open(out, "w+b") as result:
        signers.sign_pdf(
            IncrementalPdfFileWriter(file),
            terms,
            Card(certificate_of_card("signature"), authorities, bytes(512)),
            timestamps.HTTPTimeStamper(os.environ["BELPIC_TEST_TIMESTAMP"]),
            output=result,
        )
    return 0


sys.exit(sign(*sys.argv[2:]) if sys.argv[1] == "sign" else judge(*sys.argv[1:]))
