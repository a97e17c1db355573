#include "pdf/protection.hpp"

#include <algorithm>

#include <qpdf/QPDFCryptoProvider.hh>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"

namespace belpic::pdf {
namespace {

constexpr std::size_t block_size = QPDFCryptoImpl::rijndael_buf_size;

// Both by qpdf, since OpenSSL has RC4 only in its legacy provider.
Bytes with_rc4(ByteView key, Bytes data) {
  const auto cipher = QPDFCryptoProvider::getImpl();
  cipher->RC4_init(key.data(), static_cast<int>(key.size()));
  if (!data.empty()) {
    cipher->RC4_process(data.data(), data.size(), data.data());
  }
  cipher->RC4_finalize();
  return data;
}

Bytes with_aes(ByteView key, Bytes data) {
  const std::size_t padding = block_size - data.size() % block_size;
  data.insert(data.end(), padding, static_cast<std::uint8_t>(padding));
  Bytes chain = crypto::random_bytes(block_size);
  Bytes result = chain;
  result.resize(block_size + data.size());
  const auto cipher = QPDFCryptoProvider::getImpl();
  cipher->rijndael_init(true, key.data(), key.size(), true, chain.data());
  for (std::size_t at = 0; at < data.size(); at += block_size) {
    cipher->rijndael_process(&data[at], &result[block_size + at]);
  }
  cipher->rijndael_finalize();
  return result;
}

/// Of the string that starts the text. qpdf escapes each bracket inside one.
std::size_t length_of_string(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != (text.front() == '(' ? ')' : '>')) {
    end += text[end] == '\\' ? 2U : 1U;
  }
  return end + 1;
}

}  // namespace

std::vector<std::string> spellings_of(const std::string& password) {
  std::vector<std::string> all = QUtil::possible_repaired_encodings(password);
  std::ranges::move(QUtil::possible_repaired_encodings(std::string(trimmed(password))),
                    std::back_inserter(all));
  return password.empty() ? std::vector<std::string>() : all;
}

std::unique_ptr<PdfDocument> open_with_any(const std::vector<std::string>& passwords,
                                           const Contents& contents, bool may_repair) {
  std::unique_ptr<PdfDocument> document;
  for (const std::string& password : passwords) {
    if (!document || document->needs_password()) {
      document = std::make_unique<PdfDocument>(contents, Opening{password, may_repair});
    }
  }
  return document;
}

Protection::Protection(PdfDocument& document) : pdf_(document.parser()) {
  int permissions = 0;
  Method for_files = QPDF::e_none;
  constexpr int first_with_choice = 4;
  if (pdf_.isEncrypted(revision_, permissions, version_, for_streams_, for_strings_, for_files) &&
      version_ < first_with_choice) {
    for_streams_ = for_strings_ = QPDF::e_rc4;
  }
  if (for_streams_ == QPDF::e_unknown || for_strings_ == QPDF::e_unknown) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the PDF is encrypted in a way that belpic cannot open"));
  }
}

bool Protection::allows_new_field() const {
  return pdf_.allowModifyAnnotation() || pdf_.ownerPasswordMatched();
}

bool Protection::allows_filling() const {
  return allows_new_field() || pdf_.allowModifyForm();
}

std::string Protection::text_for(ObjectId id, const std::string& text) const {
  std::string result;
  std::string_view rest = text;
  for (std::size_t start = 0;
       for_strings_ != QPDF::e_none && (start = rest.find_first_of("(<")) != std::string::npos;) {
    result += rest.substr(0, start);
    rest.remove_prefix(start);
    const std::string token(rest.substr(0, rest.starts_with("<<") ? 2 : length_of_string(rest)));
    // A signature's value is never encrypted. Our keys are sorted, so its range comes before it.
    const bool is_signature =
        result.ends_with("/Contents ") && result.find("/ByteRange ") != std::string::npos;
    result += token == "<<" || is_signature
                  ? token
                  : '<' +
                        to_hex(view_of(encrypted(for_strings_, id,
                                                 PdfObject::parse(token).getStringValue()))) +
                        '>';
    rest.remove_prefix(token.size());
  }
  return result.append(rest);
}

std::string Protection::data_for(ObjectId id, const std::string& data) const {
  return for_streams_ == QPDF::e_none ? data : encrypted(for_streams_, id, data);
}

std::string Protection::encrypted(Method method, ObjectId id, const std::string& data) const {
  const bool is_aes = method != QPDF::e_rc4;
  const std::string key = QPDF::compute_data_key(pdf_.getEncryptionKey(), id.getObj(), id.getGen(),
                                                 is_aes, version_, revision_);
  return std::string(
      text_of((is_aes ? with_aes : with_rc4)(view_of(key), to_bytes(view_of(data)))));
}

}  // namespace belpic::pdf
