#include <array>

#include "base/text.hpp"
#include "belpic/identity.hpp"

namespace belpic {
namespace {

struct Meaning {
  IdentityTag tag;
  std::string_view code;
  std::string_view text;
};

constexpr IdentityTag document = IdentityTag::document_type;
constexpr IdentityTag status = IdentityTag::special_status;
constexpr IdentityTag organization = IdentityTag::special_organization;
constexpr IdentityTag work_permit = IdentityTag::work_permit_mention;
constexpr IdentityTag card_a = IdentityTag::card_a_mention_1;

constexpr auto meanings = std::to_array<Meaning>({
    {document, "1", "Belgian citizen"},
    {document, "6", "kids card"},
    {document, "7", "bootstrap card"},
    {document, "8", "authorisation card"},
    {document, "11", "residence card A"},
    {document, "12", "residence card B"},
    {document, "13", "residence card C"},
    {document, "14", "residence card D"},
    {document, "15", "residence card E"},
    {document, "16", "residence card E+"},
    {document, "17", "residence card F"},
    {document, "18", "residence card F+"},
    {document, "19", "residence card H"},
    {document, "20", "residence card I"},
    {document, "21", "residence card J"},
    {document, "22", "residence card M"},
    {document, "23", "residence card N"},
    {document, "27", "residence card K"},
    {document, "28", "residence card L"},
    {document, "31", "residence card EU"},
    {document, "32", "residence card EU+"},
    {document, "33", "residence card A"},
    {document, "34", "residence card B"},
    {document, "35", "residence card F"},
    {document, "36", "residence card F+"},
    {document, "61", "residence card EU, under twelve"},
    {document, "62", "residence card EU+, under twelve"},
    {document, "63", "residence card A, under twelve"},
    {document, "64", "residence card B, under twelve"},
    {document, "65", "residence card K, under twelve"},
    {document, "66", "residence card L, under twelve"},
    {document, "67", "residence card F, under twelve"},
    {document, "68", "residence card F+, under twelve"},
    {document, "69", "residence card M, under twelve"},
    {status, "0", "none"},
    {status, "1", "white cane"},
    {status, "2", "extended minority"},
    {status, "3", "white cane and extended minority"},
    {status, "4", "yellow cane"},
    {status, "5", "yellow cane and extended minority"},
    {organization, "1", "SHAPE"},
    {organization, "2", "NATO"},
    {organization, "4", "former holder of a blue card"},
    {organization, "5", "researcher"},
    {work_permit, "7", "unlimited access to the labour market"},
    {work_permit, "8", "limited access to the labour market"},
    {work_permit, "9", "no access to the labour market"},
    {work_permit, "A", "seasonal worker"},
    {IdentityTag::brexit_mention_1, "B", "article 18(1) of the withdrawal agreement"},
    {IdentityTag::brexit_mention_2, "C", "permanent stay"},
    {card_a, "A", "seasonal worker"},
    {card_a, "D", "student"},
    {card_a, "E", "pupil"},
    {card_a, "F", "trainee"},
    {card_a, "G", "volunteer"},
    {card_a, "H", "au pair"},
    {card_a, "I", "researcher"},
    {card_a, "J", "job search"},
    {IdentityTag::card_a_mention_2, "K", "mobility programme"},
});

}  // namespace

std::string_view Identity::meaning(IdentityTag tag) const {
  std::string code = text(tag);
  if (const auto number = parse_decimal(code)) {
    code = std::to_string(*number);  // cards write both 1 and 01
  }
  for (const Meaning& known : meanings) {
    if (known.tag == tag && known.code == code) {
      return known.text;
    }
  }
  return {};
}

}  // namespace belpic
