#include "lists/services.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/time_text.hpp"
#include "crypto/encoding.hpp"

namespace belpic::lists {
namespace {

using trust::Criterion;
using trust::Period;
using trust::Use;

constexpr std::string_view type_prefix = "http://uri.etsi.org/TrstSvc/Svctype/";
constexpr std::string_view status_prefix = "http://uri.etsi.org/TrstSvc/TrustedList/Svcstatus/";
constexpr std::string_view extension_prefix = "http://uri.etsi.org/TrstSvc/TrustedList/SvcInfoExt/";
constexpr std::size_t max_provider_size = 200;

XmlName qualifying(std::string_view local) {
  return {"http://uri.etsi.org/TrstSvc/SvcInfoExt/eSigDir-1999-93-EC-TrustedList/#", local};
}

/// Empty if it does not start so.
std::string after(std::string_view prefix, const std::string& text) {
  return text.starts_with(prefix) ? text.substr(prefix.size()) : "";
}

Criterion identifiers_in(const Element& parent, Criterion::Kind kind) {
  Criterion criterion{kind};
  for (const Element& item : parent.children()) {
    const std::string identifier = item[{"http://uri.etsi.org/01903/v1.3.2#", "Identifier"}].text();
    criterion.values.push_back(
        identifier.substr(identifier.rfind(':') + 1));  // Some are urn:oid:1.2.3
  }
  return criterion;
}

Criterion key_usage_in(const Element& usage) {
  Criterion criterion{Criterion::Kind::key_usage};
  for (const Element& bit : usage.all(qualifying("KeyUsageBit"))) {
    criterion.values.push_back((bit.text() == "true" || bit.text() == "1" ? '+' : '-') +
                               bit.attribute("name").value_or(""));
  }
  return criterion;
}

Criterion other_criterion_in(const Element& other) {
  if (other.is(additional("ExtendedKeyUsage"))) {
    return identifiers_in(other, Criterion::Kind::extended_usages);
  }
  return other.is(additional("CertSubjectDNAttribute"))
             ? identifiers_in(other, Criterion::Kind::name_parts)
             : Criterion();
}

// NOLINTNEXTLINE(misc-no-recursion): a document is no deeper than 32.
Criterion criteria_in(const Element& list) {
  const std::map<std::string, Criterion::Kind> kinds{{"all", Criterion::Kind::all},
                                                     {"atLeastOne", Criterion::Kind::at_least_one},
                                                     {"none", Criterion::Kind::none}};
  const auto kind = kinds.find(list.attribute("assert").value_or(""));
  Criterion criteria{kind != kinds.end() ? kind->second : Criterion::Kind::unknown};
  for (const Element& part : list.children()) {
    if (part.is(qualifying("KeyUsage"))) {
      criteria.parts.push_back(key_usage_in(part));
    } else if (part.is(qualifying("PolicySet"))) {
      criteria.parts.push_back(identifiers_in(part, Criterion::Kind::policies));
    } else if (part.is(qualifying("CriteriaList"))) {
      criteria.parts.push_back(criteria_in(part));
    } else if (part.is(qualifying("otherCriteriaList"))) {
      std::ranges::transform(part.children(), std::back_inserter(criteria.parts),
                             other_criterion_in);
    }
  }
  return criteria;
}

/// Also returns what the entry says that it is for, such as `ForeSeals`.
std::set<std::string> read_extensions(const Element& entry, Period& period) {
  std::set<std::string> purposes;
  for (const Element& extension :
       entry[tsl("ServiceInformationExtensions")].all(tsl("Extension"))) {
    for (const Element& information : extension.all(tsl("AdditionalServiceInformation"))) {
      purposes.insert(after(extension_prefix, information[tsl("URI")].text()));
    }
    for (const Element& element :
         extension[qualifying("Qualifications")].all(qualifying("QualificationElement"))) {
      trust::Rule& rule = period.rules.emplace_back(
          trust::Rule{.criterion = criteria_in(element[qualifying("CriteriaList")])});
      for (const Element& qualifier :
           element[qualifying("Qualifiers")].all(qualifying("Qualifier"))) {
        rule.qualifiers.push_back(after(extension_prefix, qualifier.attribute("uri").value_or("")));
      }
    }
  }
  return purposes;
}

void read_issuer(const Element& entry, Period& period) {
  const std::set<std::string> purposes = read_extensions(entry, period);
  for (const auto& [purpose, use] :
       {std::pair("ForeSignatures", Use::signatures), {"ForeSeals", Use::seals}}) {
    if (purposes.contains(purpose)) {
      period.uses.push_back(use);
    }
  }
  if (period.uses.empty() && !purposes.contains("ForWebSiteAuthentication")) {
    period.uses = {Use::signatures, Use::seals};
    // Since the regulation a qualified one must say what it is for.
    period.is_qualified = period.is_qualified && period.since < trust::start_of_regulation;
  }
}

void add_periods(const Element& entry, std::vector<Period>& history) {
  const std::string type = after(type_prefix, entry[tsl("ServiceTypeIdentifier")].text());
  const std::string status = after(status_prefix, entry[tsl("ServiceStatus")].text());
  Period period{time_in(entry[tsl("StatusStartingTime")])};
  const bool is_under_directive = period.since < trust::start_of_regulation &&
                                  (status == "undersupervision" ||
                                   status == "supervisionincessation" || status == "accredited");
  const bool is_supervised = status == "granted" || is_under_directive;
  if (is_supervised || status == "recognisedatnationallevel" || status == "setbynationallaw") {
    period.is_qualified = is_supervised && (type == "CA/QC" || type == "TSA/QTST");
    if (type == "CA/QC" || type == "CA/PKC") {
      read_issuer(entry, period);
    } else if (type == "TSA" || type == "TSA/QTST" || type.starts_with("TSA/TSS-")) {
      period.uses = {Use::timestamps};
    } else if (type == "Certstatus/OCSP" || type == "Certstatus/OCSP/QC") {
      period.uses = {Use::answers};
    }
  }
  history.push_back(std::move(period));
  // Such a status ended with the directive, even where no later entry says so.
  if (is_under_directive) {
    history.push_back({trust::start_of_regulation});
  }
}

/// Of two entries that start together, the one that the list puts first counts.
std::vector<Period> history_of(const Element& service) {
  std::vector<Period> history;
  add_periods(service[tsl("ServiceInformation")], history);
  for (const Element& earlier : service[tsl("ServiceHistory")].all(tsl("ServiceHistoryInstance"))) {
    add_periods(earlier, history);
  }
  std::ranges::stable_sort(history, std::greater(), [](const Period& one) {
    return std::pair(one.since, one.since == trust::start_of_regulation && !one.uses.empty());
  });
  const auto start_together = [](const Period& one, const Period& other) {
    return one.since == other.since;
  };
  history.erase(std::unique(history.begin(), history.end(), start_together), history.end());
  return history;
}

std::string name_of_provider(const Element& provider) {
  const std::vector<Element> names =
      provider[tsl("TSPInformation")][tsl("TSPName")].all(tsl("Name"));
  const auto english = std::ranges::find(
      names, "en", [](const Element& one) { return one.attribute("lang").value_or(""); });
  const Element chosen =
      names.empty() ? Element() : (english != names.end() ? *english : names.front());
  return std::string(truncated(chosen.text(), max_provider_size));
}

}  // namespace

trust::Time time_in(const Element& element) {
  std::string text = element.text();
  if (const std::size_t fraction = text.find('.'); fraction != std::string::npos) {
    text.erase(fraction, text.find_first_not_of("0123456789", fraction + 1) - fraction);
  }
  const bool has_zone = text.find_first_of("Z+-", text.find('T')) != std::string::npos;
  const auto time = parse_iso_time(has_zone ? text : text + 'Z');
  if (!time) {
    throw Failure(ErrorCode::bad_input, sentence("it has a date that cannot be read"));
  }
  return *time;
}

std::vector<Bytes> certificates_of(const Element& identity) {
  std::vector<Bytes> certificates;
  for (const Element& one : identity.all(tsl("DigitalId"))) {
    if (auto der = crypto::from_base64(one[tsl("X509Certificate")].text()); der && !der->empty()) {
      certificates.push_back(std::move(*der));
    }
  }
  return certificates;
}

std::vector<trust::Anchor> anchors_in(const Element& list, const std::string& territory) {
  std::vector<trust::Anchor> anchors;
  for (const Element& provider :
       list[tsl("TrustServiceProviderList")].all(tsl("TrustServiceProvider"))) {
    const std::string name = name_of_provider(provider);
    for (const Element& service : provider[tsl("TSPServices")].all(tsl("TSPService"))) {
      const std::vector<Period> history = history_of(service);
      if (std::ranges::all_of(history, [](const Period& one) { return one.uses.empty(); })) {
        continue;
      }
      for (Bytes& der :
           certificates_of(service[tsl("ServiceInformation")][tsl("ServiceDigitalIdentity")])) {
        anchors.push_back({.certificate = std::move(der),
                           .history = history,
                           .territory = territory,
                           .provider = name});
      }
    }
  }
  return anchors;
}

}  // namespace belpic::lists
