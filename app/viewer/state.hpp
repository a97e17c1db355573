#pragma once

#include "jobs/comparison.hpp"
#include "jobs/diagnosis.hpp"
#include "jobs/matching.hpp"
#include "jobs/pin_tasks.hpp"
#include "jobs/trusting.hpp"
#include "signing/outline.hpp"
#include "verdicts/verdict_report.hpp"
#include "viewer/card_monitor.hpp"
#include "viewer/choices.hpp"
#include "viewer/documents.hpp"

// All that the page shows, as one value. An event from the page notes a wish in it, and a chore
// finds that wish, does the slow work, and notes the outcome if the wish still stands.
namespace belpic::viewer {

enum class Screen { card, sign, check, pin, settings };

/// Files on their way in. Each has a problem until it arrives.
struct Drop {
  /// Where the person put them, and whether that was by a button, which leaves no doubt.
  Screen screen = Screen::card;
  bool is_chosen = false;
  std::vector<Document> documents;
};

/// A saved card, which stands in the place of the one in the reader.
struct CardFileState {
  Document document;
  CardMonitor::SightPointer sight;    ///< Null until it is read.
  std::vector<std::string> left_out;  ///< Others that came with it.
  bool wants_online = false;
};

/// How a document is to be signed.
struct Wish {
  enum class Where { undecided, stamp, field, invisible };

  Where where = Where::invisible;
  std::size_t field = 0;
  std::string page;  ///< As it was typed.
  std::optional<signing::Spot> centre;
  std::string reason;
  std::string role;
  Ticket id = new_ticket();  ///< Each change makes it another wish.
};

/// What would come of one wish, with one card.
struct Preview {
  Ticket wish{};
  std::uint64_t visit = 0;
  signing::Plan plan;
  std::optional<Message> refusal;
};

struct SignedDocument {
  Document document;
  std::optional<std::filesystem::path> saved_as;
  std::optional<Message> problem;  ///< With saving it.
  bool wants_saving = false;
  bool was_downloaded = false;  ///< Which does not tell whether the browser kept it.
  bool is_preserved = false;    ///< Rather than signed by us.
  std::optional<verifying::Durability> reached;  ///< Where it was to last.
  std::optional<Message> shortfall;
  std::shared_ptr<const Descriptor> unlocked;  ///< To draw, if it needs a password.
};

struct DocumentToSign {
  enum class Stage { starting, asking_pin, finishing };

  /// The Sign button was pressed, with this card and these warnings on the screen.
  struct Order {
    std::uint64_t visit = 0;
    std::string warnings_seen;
  };

  Document document;
  std::shared_ptr<const signing::Outline> outline;  ///< Null until it is read.
  bool is_pdf = false;
  std::string password;
  std::shared_ptr<const Descriptor> unlocked;  ///< To draw, if it needs that.
  Wish wish;
  std::optional<Preview> preview;
  std::optional<Order> order;
  Stage stage = Stage::starting;  ///< Of that order.
  std::optional<Message> failure;
  std::optional<Ticket> result;
};

/// The handwritten signature that each stamp shows.
struct StampPicture {
  std::shared_ptr<const pictures::Handwriting> handwriting;
  std::string png_in_base64;
  std::optional<Message> problem;
};

struct SigningState {
  std::vector<DocumentToSign> queue;  ///< The first is on the screen.
  std::vector<SignedDocument> results;
  std::filesystem::path folder;  ///< Where Save puts one.
  StampPicture picture;
};

/// One verdict: of a file, or of a signature file with its content.
struct DocumentToCheck {
  struct Preserving {
    bool is_wanted = false;
    std::optional<Message> problem;
    std::optional<Ticket> result;
  };

  Document document;
  std::optional<Document> content;
  std::string password;
  bool wants_online = false;
  std::shared_ptr<const verdicts::CheckRecord> record;  ///< Null while it is being checked.
  Ticket id = new_ticket();
  Ticket turn = new_ticket();  ///< Each new password or online check is another.
  Preserving preserving;
};

/// What one signer saw.
struct VersionState {
  Ticket check{};
  std::size_t number = 0;                              ///< Of the signature, from 1.
  std::shared_ptr<const jobs::Comparison> comparison;  ///< Null until it is made.
  std::optional<Message> problem;
  Ticket id = new_ticket();
};

struct CheckingState {
  struct File {
    Document document;
    std::shared_ptr<jobs::Candidate> candidate;  ///< Only the checking chore uses it.
  };

  std::vector<File> files;  ///< The latest drop first.
  std::optional<Ticket> unmatched_drop;
  std::vector<DocumentToCheck> checks;
  std::optional<VersionState> version;
};

struct PinState {
  struct Order {
    jobs::PinTask task = jobs::PinTask::test;
    std::uint64_t visit = 0;
  };
  struct Outcome {
    Order order;
    Message text;
    bool is_success = false;
    std::optional<PinStatus> status;  ///< Just afterwards. Empty if the card was gone.
  };

  std::optional<Order> order;
  std::optional<Outcome> outcome;
  bool wants_count = false;
};

struct SettingsState {
  struct Diagnosis {
    CardMonitor::SightPointer sight;
    Ticket turn{};
    std::optional<jobs::Observation> problem;
  };
  struct Setup {
    std::vector<std::string> lines;
    std::vector<Message> errors;
    std::string question;
  };
  enum class SetupWish { without_sandboxes, with_sandboxes };

  Choices choices;             ///< As they are in force, which an option may have decided.
  Ticket turn = new_ticket();  ///< Each reason to look again is another.
  bool is_naming_own_service = false;
  std::optional<Diagnosis> diagnosis;
  std::optional<bool> browsers_need_attention;
  std::optional<SetupWish> setup_wish;
  Setup setup;
};

struct TrustState {
  /// An issuer's certificate to add, or the fingerprint of one to remove.
  using Edit = std::variant<Bytes, std::string>;

  std::shared_ptr<const jobs::TrustOverview> overview;  ///< Null while it has to be read again.
  bool wants_update = false;
  std::pair<std::size_t, std::size_t> progress;  ///< Lists done, of how many.
  std::optional<trust::Time> tried_at;
  std::vector<Edit> edits;
  std::vector<Message> troubles;  ///< With the latest update or edit.
};

struct State {
  std::uint64_t version = 0;
  Screen screen = Screen::card;
  CardMonitor::SightPointer sight;
  std::map<std::string, Drop> drops;  ///< By the name that its page gave it.
  std::optional<CardFileState> card_file;
  bool wants_card_online = false;
  SigningState signing;
  CheckingState checking;
  PinState pin;
  std::string origin_logging_in;  ///< A web application that waits for the PIN.
  SettingsState settings;
  TrustState trust;

  /// One job at a time may.
  [[nodiscard]] bool is_asking_pin() const {
    return pin.order || !origin_logging_in.empty() ||
           (!signing.queue.empty() && signing.queue.front().order);
  }

  /// The card has signed, and the result is not in the list yet.
  [[nodiscard]] bool is_finishing_signature() const {
    return !signing.queue.empty() &&
           signing.queue.front().stage == DocumentToSign::Stage::finishing;
  }
};

}  // namespace belpic::viewer
