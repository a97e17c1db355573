#include <charconv>

#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using Where = Wish::Where;

/// The event counts only for the document that its page showed, while that is not being signed.
Event for_open_document(std::function<void(DocumentToSign&, State&, const HttpRequest&)> event) {
  return [event = std::move(event)](State& state, const HttpRequest& request) {
    std::vector<DocumentToSign>& queue = state.signing.queue;
    if (!queue.empty() && queue.front().document.id == ticket_in(request) && !queue.front().order) {
      event(queue.front(), state, request);
    }
  };
}

Event changing_wish(void (*edit)(Wish&, const signing::Outline&, const HttpRequest&)) {
  return for_open_document([edit](DocumentToSign& one, State&, const HttpRequest& request) {
    if (one.outline && one.is_pdf && !one.result) {
      edit(one.wish, *one.outline, request);
      one.wish.id = new_ticket();
      one.failure.reset();
    }
  });
}

Event for_result(void (*event)(SignedDocument&)) {
  return [event](State& state, const HttpRequest& request) {
    for (SignedDocument& result : state.signing.results) {
      if (result.document.id == ticket_in(request)) {
        event(result);
      }
    }
  };
}

std::string value_in(const HttpRequest& request) {
  return request.parameter("value").value_or("");
}

void choose_place(Wish& wish, const signing::Outline& outline, const HttpRequest& request) {
  const std::string value = value_in(request);
  wish.centre.reset();
  if (const auto field = parse_decimal(value); field && *field < std::ssize(outline.open_fields)) {
    wish.where = Where::field;
    wish.field = static_cast<std::size_t>(*field);
  } else {
    wish.where = value == "stamp" ? Where::stamp
                                  : (value == "invisible" ? Where::invisible : Where::undecided);
  }
}

void choose_page(Wish& wish, const signing::Outline& /*outline*/, const HttpRequest& request) {
  wish.page = value_in(request);
  wish.centre.reset();
}

void give_reason(Wish& wish, const signing::Outline& /*outline*/, const HttpRequest& request) {
  wish.reason = value_in(request);
}

void give_role(Wish& wish, const signing::Outline& /*outline*/, const HttpRequest& request) {
  wish.role = value_in(request);
}

void give_password(DocumentToSign& one, State& /*state*/, const HttpRequest& request) {
  if (one.outline && one.outline->needs_password) {
    one.password = value_in(request);
    one.outline.reset();
  }
}

double fraction_in(const HttpRequest& request, const char* parameter) {
  const std::string text = request.parameter(parameter).value_or("");
  double fraction = 0;
  std::from_chars(text.data(), text.data() + text.size(), fraction);
  return fraction > 0 ? std::min(fraction, 1.0) : 0;
}

/// A stamp that lands in an empty field signs that field.
void move_stamp(Wish& wish, const signing::Outline& outline, const HttpRequest& request) {
  const int page = number_in(request, "page");
  const signing::Spot centre{fraction_in(request, "x"), fraction_in(request, "y")};
  const auto field = std::ranges::find_if(outline.open_fields, [&](const auto& one) {
    return one.place && one.place->page == page && one.place->area.overlaps({centre.x, centre.y});
  });
  if (field != outline.open_fields.end()) {
    wish.where = Where::field;
    wish.field = static_cast<std::size_t>(field - outline.open_fields.begin());
  } else if (outline.takes_stamp) {
    wish.where = Where::stamp;
    wish.page = std::to_string(page);
    wish.centre = centre;
  }
}

void order_signature(DocumentToSign& one, State& state, const HttpRequest& request) {
  const Sight& sight = *state.sight;
  if (one.outline && !one.outline->refusal && !one.result && !state.is_asking_pin() &&
      !obstacle_to_signing(sight) && request.parameter("visit") == std::to_string(sight.visit)) {
    one.order = {sight.visit, request.parameter("warnings").value_or("")};
    one.failure.reset();
  }
}

/// What is not saved stays in the list.
void close_first(SigningState& signing) {
  signing.queue.erase(signing.queue.begin());
  std::erase_if(signing.results,
                [](const SignedDocument& one) { return one.saved_as.has_value(); });
}

void go_to_next(DocumentToSign& /*one*/, State& state, const HttpRequest& /*request*/) {
  close_first(state.signing);
}

void close_all(DocumentToSign& /*one*/, State& state, const HttpRequest& /*request*/) {
  close_first(state.signing);
  state.signing.queue.clear();
}

void forget_result(State& state, const HttpRequest& request) {
  const Ticket id = ticket_in(request);
  std::erase_if(state.signing.results,
                [id](const SignedDocument& one) { return one.document.id == id; });
  std::erase_if(state.signing.queue, [id](const DocumentToSign& one) { return one.result == id; });
}

}  // namespace

void preview_again(SigningState& signing) {
  if (!signing.queue.empty() && !signing.queue.front().order) {
    signing.queue.front().wish.id = new_ticket();
    signing.queue.front().failure.reset();
  }
}

void add_to_queue(const std::vector<Document>& documents, SigningState& signing) {
  if (signing.queue.size() == 1) {
    const DocumentToSign& last = signing.queue.front();
    if (last.result || (last.outline && last.outline->refusal && !last.outline->needs_password)) {
      close_first(signing);  // Nothing is left to do with it.
    }
  }
  for (const Document& document : documents) {
    signing.queue.push_back({document});
  }
}

Events sign_events() {
  return {
      {"sign/where", changing_wish(choose_place)},
      {"sign/page", changing_wish(choose_page)},
      {"sign/reason", changing_wish(give_reason)},
      {"sign/role", changing_wish(give_role)},
      {"sign/password", for_open_document(give_password)},
      {"sign/stamp", changing_wish(move_stamp)},
      {"sign/go", for_open_document(order_signature)},
      {"sign/next", for_open_document(go_to_next)},
      {"sign/stop", for_open_document(close_all)},
      {"result/save", for_result([](SignedDocument& one) { one.wants_saving = !one.saved_as; })},
      {"result/downloaded", for_result([](SignedDocument& one) { one.was_downloaded = true; })},
      {"result/forget", forget_result}};
}

}  // namespace belpic::viewer
