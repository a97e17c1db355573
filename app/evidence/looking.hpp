#pragma once

#include "evidence/differences.hpp"
#include "pdf/rendering.hpp"

namespace belpic::evidence {

/// Draws pages as they were signed and as they are. It is asked in signing order.
class Looker : Pinned {
 public:
  /// `whole` is all that a viewer would be given.
  Looker(const pdf::Contents& whole, pdf::PdfDocument& latest) : whole_(whole), latest_(latest) {}

  /// At the pages where those differences may show. If there are none it starts no renderer.
  [[nodiscard]] std::vector<PageLook> look(pdf::PdfDocument& earlier, const Comparison& both,
                                           const std::vector<Difference>& differences);

 private:
  [[nodiscard]] const Descriptor& latest_file();
  void copy_earlier(pdf::PdfDocument& earlier);
  [[nodiscard]] pdf::Picture draw(const Descriptor& file, const pdf::Page& page,
                                  pdf::Layers layers);
  [[nodiscard]] const pdf::Picture& latest_picture(const pdf::Page& page, pdf::Layers layers);

  pdf::Contents whole_;
  pdf::PdfDocument& latest_;
  Descriptor latest_copy_;
  Descriptor earlier_copy_;
  std::map<std::pair<int, pdf::Layers>, pdf::Picture> latest_pictures_;
  std::chrono::steady_clock::duration time_spent_{};
};

}  // namespace belpic::evidence
