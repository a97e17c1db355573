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
    {document, "1", phrase("identity card of a Belgian")},
    {document, "6", phrase("kids card")},
    {document, "7", phrase("bootstrap card")},
    {document, "8", phrase("authorisation card")},
    {document, "11", phrase("residence card A")},
    {document, "12", phrase("residence card B")},
    {document, "13", phrase("residence card C")},
    {document, "14", phrase("residence card D")},
    {document, "15", phrase("residence card E")},
    {document, "16", phrase("residence card E+")},
    {document, "17", phrase("residence card F")},
    {document, "18", phrase("residence card F+")},
    {document, "19", phrase("residence card H")},
    {document, "20", phrase("residence card I")},
    {document, "21", phrase("residence card J")},
    {document, "22", phrase("residence card M")},
    {document, "23", phrase("card N, for a frontier worker")},
    {document, "27", phrase("residence card K")},
    {document, "28", phrase("residence card L")},
    {document, "31", phrase("residence card EU")},
    {document, "32", phrase("residence card EU+")},
    {document, "33", phrase("residence card A")},
    {document, "34", phrase("residence card B")},
    {document, "35", phrase("residence card F")},
    {document, "36", phrase("residence card F+")},
    {document, "61", phrase("residence card EU, under twelve")},
    {document, "62", phrase("residence card EU+, under twelve")},
    {document, "63", phrase("residence card A, under twelve")},
    {document, "64", phrase("residence card B, under twelve")},
    {document, "65", phrase("residence card K, under twelve")},
    {document, "66", phrase("residence card L, under twelve")},
    {document, "67", phrase("residence card F, under twelve")},
    {document, "68", phrase("residence card F+, under twelve")},
    {document, "69", phrase("residence card M, under twelve")},
    {status, "0", phrase("none")},
    {status, "1", phrase("white cane")},
    {status, "2", phrase("extended minority")},
    {status, "3", phrase("white cane and extended minority")},
    {status, "4", phrase("yellow cane")},
    {status, "5", phrase("yellow cane and extended minority")},
    {organization, "1", phrase("SHAPE")},
    {organization, "2", phrase("NATO")},
    {organization, "4", phrase("former holder of a blue card")},
    {organization, "5", phrase("researcher")},
    {work_permit, "7", phrase("unlimited access to the labour market")},
    {work_permit, "8", phrase("limited access to the labour market")},
    {work_permit, "9", phrase("no access to the labour market")},
    {work_permit, "A", phrase("seasonal worker")},
    {IdentityTag::brexit_mention_1, "B", phrase("article 18(1) of the withdrawal agreement")},
    {IdentityTag::brexit_mention_2, "C", phrase("permanent stay")},
    {card_a, "A", phrase("seasonal worker")},
    {card_a, "D", phrase("student")},
    {card_a, "E", phrase("pupil")},
    {card_a, "F", phrase("trainee")},
    {card_a, "G", phrase("volunteer")},
    {card_a, "H", phrase("au pair")},
    {card_a, "I", phrase("researcher mobility")},
    {card_a, "J", phrase("job search")},
    {IdentityTag::card_a_mention_2, "K", phrase("mobility programme")},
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
