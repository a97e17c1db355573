#include "pdf/rendering.hpp"

#include <cmath>

#include "base/program.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pdf {
namespace {

constexpr Launch::Limits renderer_limits{std::uint64_t{2} << 30U, std::chrono::seconds(30)};
constexpr std::size_t max_picture_size = std::size_t{64} << 20U;

[[noreturn]] void cannot_render(int page) {
  throw Failure(ErrorCode::bad_input, sentence("page {} cannot be drawn", {std::to_string(page)}));
}

/// We cut the page ourselves, since poppler shows more than it should of an oversized crop box.
std::vector<std::string> slice_of(const Page& page, int longest_side) {
  constexpr Box poppler_default{0, 0, 612, 792};
  const Page whole{.media = page.media.width() > 0 ? page.media : poppler_default,
                   .degrees = page.degrees};
  const Area part = whole.area_of(page.visible());
  const auto [width, height] = whole.shown_size();
  const double scale = longest_side / std::max(part.width * width, part.height * height);
  if (!(scale * std::max(width, height) < 1e7)) {
    cannot_render(page.number);
  }
  const auto pixels = [scale](double length, long least) {
    return std::to_string(std::max(least, std::lround(length * scale)));
  };
  return {"-scale-to", pixels(std::max(width, height), 1), "-x", pixels(part.left * width, 0),
          "-y",        pixels(part.top * height, 0),       "-W", pixels(part.width * width, 1),
          "-H",        pixels(part.height * height, 1)};
}

/// Short of memory or of a font, poppler complains and goes on. The gap would pass for blank paper.
bool left_something_out(std::string_view complaints) {
  const auto has = [complaints](std::string_view sign) {
    return complaints.find(sign) != std::string_view::npos;
  };
  return has("ut of memory") || has("No font in show") || has("Couldn't create a font");
}

std::string run_renderer(const Descriptor& file, const Page& page, int longest_side,
                         const char* option) {
  const auto program = find_program("pdftoppm");
  if (!program) {
    throw Failure(ErrorCode::system, sentence("reading {} takes the package {}; install it",
                                              {"PDF", "poppler-utils"}));
  }
  const std::string number = std::to_string(page.number);
  // By a path and not as "-", which it would read into memory whole.
  std::vector<std::string> command{*program, "-f", number, "-l", number, "/proc/self/fd/0"};
  if (option != nullptr) {
    command.emplace_back(option);
  }
  std::ranges::copy(slice_of(page, longest_side), std::back_inserter(command));
  const Descriptor errors = file_in_memory();
  Transcript run = transcript_of(
      {.command = command, .input = &file, .errors = &errors, .limits = renderer_limits},
      max_picture_size);
  const bool is_only_to_show = option != nullptr && option == std::string_view("-png");
  if (run.ending.code != 0 || run.output.empty() ||
      (!is_only_to_show && left_something_out(read_at(errors, 0, 1U << 20U)))) {
    cannot_render(page.number);
  }
  return std::move(run.output);
}

}  // namespace

Picture render(const Descriptor& file, const Page& page, int longest_side, Layers layers) {
  const std::string all =
      run_renderer(file, page, longest_side, layers == Layers::all ? nullptr : "-hide-annotations");
  const auto header = split(std::string_view(all).substr(0, 20), " \n");
  Picture picture{parse_decimal(header.size() > 2 ? header[1] : "").value_or(0),
                  parse_decimal(header.size() > 2 ? header[2] : "").value_or(0)};
  const auto size =
      3 * static_cast<std::size_t>(picture.width) * static_cast<std::size_t>(picture.height);
  if (size == 0 || size >= all.size()) {
    cannot_render(page.number);
  }
  picture.pixels = all.substr(all.size() - size);
  return picture;
}

std::string render_png(const Descriptor& file, const Page& page, int longest_side) {
  return run_renderer(file, page, longest_side, "-png");
}

}  // namespace belpic::pdf
