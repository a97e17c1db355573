#pragma once

#include <functional>

#include "base/message.hpp"
#include "base/scope.hpp"

struct _xmlNode;  // NOLINT(*-reserved-identifier,cert-*): libxml2's own names.
struct _xmlDoc;   // NOLINT(*-reserved-identifier,cert-*)

// The little of libxml2 that a list needs. For this layer's own sources.
namespace belpic::lists {

/// By its namespace, since prefixes vary.
struct XmlName {
  std::string_view space;
  std::string_view local;
};

/// One that is absent has no children, text or attributes.
class Element {
 public:
  explicit Element(_xmlNode* node = nullptr) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] bool is(XmlName name) const;
  [[nodiscard]] std::vector<Element> children() const;
  [[nodiscard]] std::vector<Element> all(XmlName name) const;
  /// The first child of that name.
  [[nodiscard]] Element operator[](XmlName name) const;
  /// Without white space at its ends. A comment, which no signature covers, does not cut it short.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::optional<std::string> attribute(std::string_view local) const;

 private:
  friend class XmlDocument;

  _xmlNode* node_;
};

class XmlDocument : Pinned {
 public:
  enum class Form { exclusive, inclusive };
  using Sink = std::function<void(std::string_view)>;

  /// Throws `bad_input` for one that is malformed or deeper than 32, or has a DOCTYPE. So no entity
  /// is ever loaded.
  explicit XmlDocument(std::string_view bytes);
  ~XmlDocument();

  [[nodiscard]] Element root() const;

  // The canonical forms, without comments.
  void write_without(Element left_out, const Sink& sink);
  /// Of something under a child of the root.
  void write_only(Element part, Form form, const Sink& sink);

 private:
  _xmlDoc* document_ = nullptr;
};

}  // namespace belpic::lists
