#include "verdicts/qualification_words.hpp"

#include "base/text.hpp"
#include "report/translation.hpp"

namespace belpic::verdicts {
namespace {

using report::tr;
using report::translated;
using verifying::JudgedSignature;
using Qualified = trust::Qualification::Kind;

Message organisation_of(const JudgedSignature& signature) {
  const verifying::Person signer = signature.signer.value_or(verifying::Person());
  const std::string name = signer.organisation.empty() ? signer.name : signer.organisation;
  return signer.country.empty() ? Message(name)
                                : Message("{} ({})", {name, country_called(signer.country)});
}

/// No sentence of a test list can be quoted without this.
std::string marked(const Message& words, const trust::Qualification& qualification) {
  return qualification.listing && qualification.listing->is_test
             ? tr("By a TEST list, which has no legal force: {}", {words})
             : translated(words);
}

Message standing_of(const JudgedSignature& signature) {
  const bool is_sound = signature.verdict() == verifying::Verdict::valid;
  switch (signature.qualification.kind) {
    case Qualified::qualified_signature:
      return is_sound ? sentence(
                            "Its certificate is for qualified signatures. It counts as one unless "
                            "that was revoked, which is still to check.")
                      : sentence(
                            "Its certificate is for qualified signatures, but this one does not "
                            "count as such while it is in doubt.");
    case Qualified::qualified_seal:
      return is_sound ? sentence(
                            "Its certificate is for qualified seals of {}. It counts as one unless "
                            "that was revoked, which is still to check.",
                            {organisation_of(signature)})
                      : sentence(
                            "Its certificate is for qualified seals, but this one does not count "
                            "as such while it is in doubt.");
    case Qualified::qualified_certificate:
      return sentence(
          "Its certificate is qualified, but its key is not on a certified device. So it is not a "
          "qualified signature or seal.");
    case Qualified::qualified_timestamp: return sentence("Its service is a qualified one.");
    case Qualified::not_qualified: return sentence("It is not qualified under the EU's law.");
    default: return sentence("Whether it is qualified under the EU's law is not known.");
  }
}

}  // namespace

Message country_called(const std::string& code) {
  static const std::map<std::string_view, const char*> names{
      {"AT", phrase("Austria")},       {"BE", phrase("Belgium")},
      {"BG", phrase("Bulgaria")},      {"CY", phrase("Cyprus")},
      {"CZ", phrase("Czechia")},       {"DE", phrase("Germany")},
      {"DK", phrase("Denmark")},       {"EE", phrase("Estonia")},
      {"EL", phrase("Greece")},        {"ES", phrase("Spain")},
      {"FI", phrase("Finland")},       {"FR", phrase("France")},
      {"GR", phrase("Greece")},        {"HR", phrase("Croatia")},
      {"HU", phrase("Hungary")},       {"IE", phrase("Ireland")},
      {"IS", phrase("Iceland")},       {"IT", phrase("Italy")},
      {"LI", phrase("Liechtenstein")}, {"LT", phrase("Lithuania")},
      {"LU", phrase("Luxembourg")},    {"LV", phrase("Latvia")},
      {"MT", phrase("Malta")},         {"NL", phrase("Netherlands")},
      {"NO", phrase("Norway")},        {"PL", phrase("Poland")},
      {"PT", phrase("Portugal")},      {"RO", phrase("Romania")},
      {"SE", phrase("Sweden")},        {"SI", phrase("Slovenia")},
      {"SK", phrase("Slovakia")},      {"UK", phrase("United Kingdom")}};
  return names.contains(code) ? Message(names.at(code)) : Message(code);
}

std::string legal_force_of(const JudgedSignature& signature) {
  const trust::Qualification& qualification = signature.qualification;
  if (signature.verdict() != verifying::Verdict::valid || !signature.checks.revocation.holds()) {
    return "";
  }
  if (qualification.kind == Qualified::qualified_seal) {
    return marked(sentence("It has a qualified seal of {}, which shows throughout the EU where the "
                           "document comes from.",
                           {organisation_of(signature)}),
                  qualification);
  }
  return qualification.kind == Qualified::qualified_signature
             ? marked(sentence("It has a qualified signature, which counts as handwritten "
                               "throughout the EU."),
                      qualification)
             : "";
}

std::vector<std::string> lines_on_qualification(const JudgedSignature& signature) {
  const trust::Qualification& qualification = signature.qualification;
  if (!qualification.listing) {
    return qualification.kind == Qualified::not_qualified && signature.checks.issuer.holds()
               ? std::vector{translated(standing_of(signature))}
               : std::vector<std::string>();
  }
  const trust::Qualification::Listing& listing = *qualification.listing;
  const std::string force = legal_force_of(signature);
  const Message country = country_called(listing.territory);
  return {
      force.empty() ? marked(standing_of(signature), qualification) : force,
      marked(
          listing.out_of_date_since
              ? sentence(
                    "The issuer is {}, on a trusted list ({}) that has been out of date since {}.",
                    {listing.provider, country, iso_day(*listing.out_of_date_since)})
              : sentence("The issuer is {}, on its country's trusted list ({}).",
                         {listing.provider, country}),
          qualification)};
}

}  // namespace belpic::verdicts
