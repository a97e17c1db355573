#include "lists/xml.hpp"

#include <algorithm>

#include <libxml/c14n.h>
#include <libxml/parser.h>

#include "base/shared_object.hpp"
#include "base/text.hpp"

namespace belpic::lists {
namespace {

constexpr int max_depth = 32;  // Slovakia's has 17.

/// Only an update needs it, and loading it would slow every command.
struct LibXml {
  LibXml() {
    SharedObject library({LIBXML_VERSION >= 21400 ? "libxml2.so.16" : "libxml2.so.2"});
    library.find("xmlNewParserCtxt", new_parser);
    library.find("xmlFreeParserCtxt", free_parser);
    library.find("xmlCtxtReadMemory", read);
    library.find("xmlStopParser", stop);
    library.find("xmlFreeDoc", free_document);
    library.find("xmlOutputBufferCreateIO", new_output);
    library.find("xmlOutputBufferClose", close_output);
    library.find("xmlC14NExecute", canonicalise);
    library.find("xmlSetStructuredErrorFunc", set_error_handler);
    if (!library.is_complete()) {
      throw Failure(ErrorCode::system, sentence("the library {} is missing", {"libxml2"}));
    }
    set_error_handler(nullptr, [](void*, auto) {});
  }

  decltype(&xmlNewParserCtxt) new_parser = nullptr;
  decltype(&xmlFreeParserCtxt) free_parser = nullptr;
  decltype(&xmlCtxtReadMemory) read = nullptr;
  decltype(&xmlStopParser) stop = nullptr;
  decltype(&xmlFreeDoc) free_document = nullptr;
  decltype(&xmlOutputBufferCreateIO) new_output = nullptr;
  decltype(&xmlOutputBufferClose) close_output = nullptr;
  decltype(&xmlC14NExecute) canonicalise = nullptr;
  decltype(&xmlSetStructuredErrorFunc) set_error_handler = nullptr;
};

const LibXml& libxml() {
  static const LibXml opened;
  return opened;
}

std::string_view chars(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::string text_among(const xmlNode* first) {
  std::string text;
  for (const xmlNode* node = first; node != nullptr; node = node->next) {
    text += node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE
                ? chars(node->content)
                : "";
  }
  return text;
}

// NOLINTNEXTLINE(misc-no-recursion): it stops at the limit.
bool is_too_deep(const xmlNode* node, int depth) {
  for (const xmlNode* child = node->children; child != nullptr; child = child->next) {
    if (child->type == XML_ELEMENT_NODE && (depth == max_depth || is_too_deep(child, depth + 1))) {
      return true;
    }
  }
  return false;
}

/// Gives an element other children for a while. Asking about each node instead takes twice as long.
class OtherChildren : Pinned {
 public:
  OtherChildren(xmlNode* parent, const std::function<bool(xmlNode*)>& is_kept) : parent_(parent) {
    std::vector<xmlNode*> kept;
    for (xmlNode* child = parent->children; child != nullptr; child = child->next) {
      all_.push_back(child);
    }
    std::ranges::copy_if(all_, std::back_inserter(kept), is_kept);
    link(kept);
  }
  ~OtherChildren() { link(all_); }

 private:
  void link(const std::vector<xmlNode*>& children) {
    parent_->children = parent_->last = nullptr;
    for (xmlNode* const child : children) {
      child->prev = std::exchange(parent_->last, child);
      child->next = nullptr;
      (child->prev != nullptr ? child->prev->next : parent_->children) = child;
    }
  }

  xmlNode* parent_;
  std::vector<xmlNode*> all_;
};

/// An attribute or a namespace comes with its element as `parent`.
int is_within(void* top, xmlNode* node, xmlNode* parent) {
  const xmlNode* step = node == nullptr || node->type == XML_NAMESPACE_DECL ? parent : node;
  while (step != nullptr && step != top) {
    step = step->parent;
  }
  return step != nullptr ? 1 : 0;
}

void write_canonical(xmlDoc* document, xmlNode* only, XmlDocument::Form form,
                     XmlDocument::Sink sink) {
  xmlOutputBuffer* const output = libxml().new_output(
      [](void* to, const char* part, int size) {
        (*static_cast<XmlDocument::Sink*>(to))({part, static_cast<std::size_t>(size)});
        return size;
      },
      nullptr, &sink, nullptr);
  const int result = libxml().canonicalise(
      document, only != nullptr ? is_within : nullptr, only,
      form == XmlDocument::Form::exclusive ? XML_C14N_EXCLUSIVE_1_0 : XML_C14N_1_0, nullptr, 0,
      output);
  if (libxml().close_output(output) < 0 || result < 0) {
    throw Failure(ErrorCode::bad_input, sentence("it is not well-formed XML"));
  }
}

}  // namespace

bool Element::is(XmlName name) const {
  return node_ != nullptr && node_->ns != nullptr && chars(node_->name) == name.local &&
         chars(node_->ns->href) == name.space;
}

std::vector<Element> Element::children() const {
  std::vector<Element> elements;
  for (xmlNode* child = node_ != nullptr ? node_->children : nullptr; child != nullptr;
       child = child->next) {
    if (child->type == XML_ELEMENT_NODE) {
      elements.emplace_back(child);
    }
  }
  return elements;
}

std::vector<Element> Element::all(XmlName name) const {
  std::vector<Element> elements = children();
  std::erase_if(elements, [name](const Element& one) { return !one.is(name); });
  return elements;
}

Element Element::operator[](XmlName name) const {
  const std::vector<Element> elements = all(name);
  return elements.empty() ? Element() : elements.front();
}

std::string Element::text() const {
  return node_ == nullptr ? "" : std::string(trimmed(text_among(node_->children)));
}

std::optional<std::string> Element::attribute(std::string_view local) const {
  for (const xmlAttr* one = node_ != nullptr ? node_->properties : nullptr; one != nullptr;
       one = one->next) {
    if (chars(one->name) == local) {
      return text_among(one->children);
    }
  }
  return std::nullopt;
}

XmlDocument::XmlDocument(std::string_view bytes) {
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(libxml().new_parser(),
                                                                        libxml().free_parser);
  if (!parser) {
    throw std::bad_alloc();
  }
  bool has_doctype = false;
  parser->_private = &has_doctype;
  parser->sax->internalSubset = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
    *static_cast<bool*>(static_cast<xmlParserCtxt*>(self)->_private) = true;
    libxml().stop(static_cast<xmlParserCtxt*>(self));
  };
  std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> parsed(
      libxml().read(parser.get(), bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr,
                    unsigned{XML_PARSE_NONET} | XML_PARSE_NOERROR | XML_PARSE_NOWARNING),
      libxml().free_document);
  if (has_doctype || !parsed) {
    throw Failure(ErrorCode::bad_input, has_doctype
                                            ? sentence("it has a DOCTYPE, which no list has")
                                            : sentence("it is not well-formed XML"));
  }
  document_ = parsed.get();
  if (!root() || is_too_deep(root().node_, 1)) {
    throw PastLimit(sentence("it is deeper than the limit of 32"));
  }
  document_ = parsed.release();
}

XmlDocument::~XmlDocument() {
  libxml().free_document(document_);
}

Element XmlDocument::root() const {
  xmlNode* node = document_->children;
  while (node != nullptr && node->type != XML_ELEMENT_NODE) {
    node = node->next;
  }
  return Element(node);
}

void XmlDocument::write_without(Element left_out, const Sink& sink) {
  const OtherChildren without(left_out.node_->parent,
                              [&](const xmlNode* one) { return one != left_out.node_; });
  write_canonical(document_, nullptr, Form::exclusive, sink);
}

void XmlDocument::write_only(Element part, Form form, const Sink& sink) {
  const OtherChildren alone(root().node_,
                            [&](xmlNode* one) { return is_within(one, part.node_, nullptr) == 1; });
  write_canonical(document_, part.node_, form, sink);
}

}  // namespace belpic::lists
