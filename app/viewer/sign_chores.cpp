#include "jobs/checking.hpp"
#include "jobs/preserving.hpp"
#include "jobs/signed_files.hpp"
#include "jobs/signing_key.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using Where = Wish::Where;
using Stage = DocumentToSign::Stage;

/// From what was read already, so that each move of the stamp leaves the card alone.
signing::Signatory signatory_in(const Sight& sight) {
  const auto& all = sight.reading.certificates;
  const auto authority = all.find(CardFile::ca_certificate);
  return {crypto::parse_certificate(all.at(CardFile::signature_certificate).der),
          authority == all.end() ? std::nullopt : std::optional(authority->second.der)};
}

/// A form opens on its fields. Which of several is the signer's, only the signer knows.
Wish first_wish(const signing::Outline& outline) {
  Wish wish{.page = std::to_string(outline.page_sizes.size())};
  if (!outline.open_fields.empty()) {
    wish.where = outline.open_fields.size() == 1 ? Where::field : Where::undecided;
  } else if (outline.takes_stamp) {
    wish.where = Where::stamp;
  }
  return wish;
}

signing::StampWish stamp_for(const Wish& wish, const signing::Outline& outline) {
  const int page = parse_decimal(trimmed(wish.page)).value_or(0);
  if (page < 1 || page > std::ssize(outline.page_sizes)) {
    throw Failure(ErrorCode::bad_input, sentence("the page must be a whole number from 1 to {}",
                                                 {std::to_string(outline.page_sizes.size())}));
  }
  return {page, wish.centre};
}

std::optional<std::string> if_filled(const std::string& text) {
  return trimmed(text).empty() ? std::nullopt : std::optional(text);
}

/// For the first document of the queue.
signing::Request request_for(const State& state, const Descriptor& result) {
  const DocumentToSign& one = state.signing.queue.front();
  const Wish& wish = one.wish;
  signing::Request request{.input = one.document.name,
                           .reason = if_filled(wish.reason),
                           .password = one.password,
                           .contents = &one.document.contents(),
                           .result = &result};
  const Choices& choices = state.settings.choices;
  if (const auto obstacle = choices.is_lasting ? obstacle_to_lasting(choices) : std::nullopt) {
    throw Failure(ErrorCode::bad_input, *obstacle);
  }
  request.must_be_checkable = choices.is_lasting;
  request.timestamp_address =
      choices.is_lasting ? std::optional(choices.timestamp_service) : std::nullopt;
  if (wish.where != Where::invisible) {
    const auto& picture = state.signing.picture.handwriting;
    request.role = if_filled(wish.role);
    request.picture = picture ? std::optional(*picture) : std::nullopt;
  }
  if (wish.where == Where::undecided) {
    throw Failure(ErrorCode::bad_input,
                  sentence("this form has several signature fields; choose yours"));
  }
  if (wish.where == Where::field) {
    request.field = one.outline->open_fields.at(wish.field).name;
  } else if (wish.where == Where::stamp) {
    request.stamp = stamp_for(wish, *one.outline);
  }
  return request;
}

/// Unless the person has gone on to another document meanwhile.
void amend(Store& store, const DocumentToSign& one,
           const std::function<void(DocumentToSign&)>& edit) {
  store.change([&](State& now) {
    if (auto& queue = now.signing.queue;
        !queue.empty() && queue.front().document.id == one.document.id) {
      edit(queue.front());
    }
  });
}

/// Null unless it needs that password. Without the copy, its pages say that they cannot be drawn.
std::shared_ptr<const Descriptor> unlocked(const Descriptor& file,
                                           const std::string& password) try {
  return password.empty() ? nullptr : jobs::unlocked_copy_of({&file, password});
} catch (const Error&) {
  return nullptr;
}

/// NAME-signed-2.pdf where the command says NAME-signed-signed.pdf.
std::string name_for_result(const std::filesystem::path& usual) {
  constexpr std::string_view ending = "-signed.pdf";
  std::string name = usual.filename();
  const std::string stem =
      name.ends_with(ending) ? name.substr(0, name.size() - ending.size()) : "";
  const std::size_t mark = stem.rfind("-signed");
  if (mark == std::string::npos) {
    return name;
  }
  const std::string rest = replace_all(stem.substr(mark + 7), jobs::preserved_mark, "");
  const auto signers = rest.empty() ? 1 : parse_decimal(without(rest, "- ()"));
  return signers && *signers < 100
             ? stem.substr(0, mark) + "-signed-" + std::to_string(*signers + 1) + ".pdf"
             : name;
}

void read_outline(Store& store, const DocumentToSign& one) {
  const Document& document = one.document;
  const bool is_pdf = document.file && signing::is_pdf(document.name, *document.file);
  signing::Outline outline =
      is_pdf ? signing::outline_of(*document.file, one.password) : signing::Outline();
  if (!document.file) {
    outline.refusal = document.problem;
  }
  if (outline.needs_password) {
    outline.refusal = one.password.empty() ? sentence("the PDF needs a password")
                                           : sentence("that password does not open the PDF");
  }
  const auto copy =
      is_pdf && !outline.needs_password ? unlocked(*document.file, one.password) : nullptr;
  amend(store, one, [&](DocumentToSign& now) {
    now.unlocked = copy;
    now.is_pdf = is_pdf;
    now.wish = first_wish(outline);
    now.outline = std::make_shared<signing::Outline>(std::move(outline));
  });
}

void make_preview(Store& store, const State& state) {
  const DocumentToSign& one = state.signing.queue.front();
  const Sight& sight = *state.sight;
  Preview preview{one.wish.id, sight.visit};
  try {
    const signing::Signatory signatory = signatory_in(sight);
    const Descriptor scratch = file_in_memory();
    preview.plan = check(jobs::completed(request_for(state, scratch), signatory), signatory);
  } catch (const std::exception& error) {
    preview.refusal = message_of(error);
  }
  amend(store, one, [&](DocumentToSign& now) { now.preview = preview; });
}

SignedDocument sign_with_card(Workplace& place, const State& state) {
  const DocumentToSign& one = state.signing.queue.front();
  const Sight& sight = *state.sight;
  const auto reach = [&](Stage stage) {
    amend(place.store, one, [stage](DocumentToSign& now) { now.stage = stage; });
  };
  const auto key = jobs::key_on_card(sight.reader, false);
  if (key->signatory().certificate.der != signatory_in(sight).certificate.der) {
    throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
  }
  const auto ask = [&](jobs::SigningQuestion question, const jobs::UsePin& use) {
    if (const auto warning = warning_about_card(sight)) {
      question.notices.insert(question.notices.begin(), *warning);
    }
    question.pin_status = [&, count = question.pin_status] {
      const PinStatus status = count();
      place.monitor.note_pin(sight.visit, status);
      return status;
    };
    reach(Stage::asking_pin);
    jobs::ask_in_dialog(question, use);
    reach(Stage::finishing);
  };
  const auto result = std::make_shared<Descriptor>(nameless_file());
  const signing::Request request = request_for(state, *result);
  const signing::Services services = request.timestamp_address
                                         ? lasting_services(*request.timestamp_address, place)
                                         : signing::Services();
  if (services.is_lasting) {
    require_services(key->signatory(), services);
  }
  const signing::Outcome outcome = sign(
      jobs::completed(request, key->signatory()), key->signatory(),
      with_consent(*key, one.document.name, ask), [](std::uint64_t, std::uint64_t) {}, services);
  copy_permissions(one.document.contents(), *result);
  return {.document = {name_for_result(outcome.output), result},
          .reached = outcome.reached,
          .shortfall = outcome.shortfall,
          .unlocked = unlocked(*result, one.password)};
}

void try_to_save(SignedDocument& result, const std::filesystem::path& folder) {
  result.wants_saving = false;
  try {
    result.saved_as = save_as_new(result.document.contents(), folder / result.document.name);
    result.problem.reset();
  } catch (const Error& error) {
    result.problem = message_of(error);
  }
}

/// Why an order that has its preview is not carried out, if so.
std::optional<Message> objection_to(const DocumentToSign& one, const DocumentToSign::Order& order,
                                    const Sight& sight) {
  if (order.visit != sight.visit) {
    return sentence("the card was removed");
  }
  if (auto obstacle = obstacle_to_signing(sight)) {
    return obstacle;
  }
  const std::string warnings = mark_of_warnings(one, sight);
  return warnings.empty() || warnings == order.warnings_seen
             ? std::nullopt
             : std::optional(
                   sentence("there is a new warning; read it, and then press Sign again"));
}

void sign_as_ordered(Workplace& place, const State& state, const DocumentToSign::Order& order) {
  const DocumentToSign& one = state.signing.queue.front();
  const Sight& sight = *state.sight;
  std::optional<Message> failure = objection_to(one, order, sight);
  std::optional<SignedDocument> result;
  try {
    // A refusal is on the screen already.
    if (!failure && one.preview && !one.preview->refusal) {
      result = sign_with_card(place, state);
    }
  } catch (const std::exception& error) {
    failure = message_of(error);
  }
  if (result && one.document.origin) {
    try_to_save(*result, one.document.origin->parent_path());
  }
  count_tries(place.monitor, sight);
  place.store.change([&](State& now) {
    DocumentToSign& same = now.signing.queue.front();  // No event moves one that has an order.
    same.order.reset();
    same.stage = Stage::starting;
    same.failure = failure;
    if (result) {
      same.result = result->document.id;
      now.signing.results.push_back(*result);
    }
    take_sight(now, place.monitor);
  });
}

}  // namespace

std::optional<Message> obstacle_to_signing(const Sight& sight) {
  if (auto obstacle = obstacle_to_pin(sight)) {
    return obstacle;
  }
  if (sight.pin && sight.pin->tries_left == 0) {
    return sentence("the PIN is blocked; only the town hall can unblock it");
  }
  return sight.reading.certificates.contains(CardFile::signature_certificate)
             ? std::nullopt
             : std::optional(sentence("this card has no signature key; a minor's card has none"));
}

std::optional<Message> warning_about_card(const Sight& sight) {
  const Assessment* const check = sight.revocation();
  if (check == nullptr || check->status != CheckStatus::failed) {
    return std::nullopt;
  }
  return check->is_suspension ? sentence(
                                    "this card is suspended, so whoever checks your signature will "
                                    "refuse it; ask your town hall to activate the card")
                              : sentence(
                                    "this card is revoked, so whoever checks your signature will "
                                    "refuse it; ask your town hall for a new card");
}

std::string mark_of_warnings(const DocumentToSign& one, const Sight& sight) {
  std::string all = warning_about_card(sight).value_or(Message()).english();
  for (const Message& notice : one.preview ? one.preview->plan.notices : signing::Notices()) {
    all += notice.english();
  }
  return all.empty() ? "" : std::to_string(std::hash<std::string>()(all));
}

std::vector<std::string> stamp_lines_for(const Wish& wish, const Sight& sight) {
  return obstacle_to_signing(sight)
             ? std::vector<std::string>()
             : jobs::completed({.role = if_filled(wish.role)}, signatory_in(sight)).stamp_lines;
}

void work_on_signing(Workplace& place, const State& state) {
  if (state.signing.queue.empty()) {
    return;
  }
  const DocumentToSign& one = state.signing.queue.front();
  const Sight& sight = *state.sight;
  if (!one.outline) {
    return read_outline(place.store, one);
  }
  const bool has_preview =
      one.preview && one.preview->wish == one.wish.id && one.preview->visit == sight.visit;
  if (!has_preview && !one.result && !one.outline->refusal && !obstacle_to_signing(sight)) {
    make_preview(place.store, state);
  } else if (one.order) {
    sign_as_ordered(place, state, *one.order);
  }
}

void save_results(Workplace& place, const State& state) {
  const auto wanted = std::ranges::find(state.signing.results, true, &SignedDocument::wants_saving);
  if (wanted == state.signing.results.end()) {
    return;
  }
  SignedDocument result = *wanted;
  try_to_save(result, state.signing.folder);
  place.store.change([&](State& now) {
    std::ranges::replace(now.signing.results, result.document.id, result,
                         [](const SignedDocument& one) { return one.document.id; });
  });
}

std::string rescue_results(const SigningState& signing) {
  std::string lines;
  for (SignedDocument result : signing.results) {
    if (!result.saved_as) {
      try_to_save(result, signing.folder);
      lines += for_page(result.saved_as ? saved_message(result, *result.saved_as)
                                        : result.problem.value_or(Message())) +
               '\n';
    }
  }
  return lines;
}

}  // namespace belpic::viewer
