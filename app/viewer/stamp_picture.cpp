#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "crypto/encoding.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

/// Only the ink is kept: a photo also tells where it was taken.
std::filesystem::path picture_file() {
  return choices_folder() / "handwriting.png";
}

StampPicture picture_of(pictures::Handwriting handwriting) {
  std::string png = crypto::to_base64(view_of(handwriting.png()));
  return {std::make_shared<pictures::Handwriting>(std::move(handwriting)), std::move(png)};
}

HttpResponse take_picture(Store& store, const HttpRequest& request) {
  StampPicture picture = store.look()->signing.picture;
  try {
    picture = picture_of(pictures::handwriting_in(request.body));
    std::error_code failure;  // Writing the file reports it.
    create_directories(choices_folder(), failure);
    replace_file(picture_file(), picture.handwriting->png());
  } catch (const Error& error) {
    picture.problem = about(request.parameter("name").value_or(""), message_of(error));
  }
  store.change([&](State& state) {
    state.signing.picture = picture;
    preview_again(state.signing);
  });
  return json_answer();
}

void forget_picture(State& state, const HttpRequest& /*request*/) {
  std::error_code failure;
  remove(picture_file(), failure);
  state.signing.picture = {};
  if (failure) {
    state.signing.picture.problem = about(picture_file(), sentence(failure.message()));
  }
  preview_again(state.signing);
}

}  // namespace

RouteTable picture_routes(Store& store) {
  return {
      {"POST /page/handwriting/add",
       {std::bind_front(take_picture, std::ref(store)), pictures::max_handwriting_file_size + 1}}};
}

Events picture_events() {
  return {{"handwriting/remove", forget_picture}};
}

StampPicture remembered_picture() try {
  std::error_code absent;
  return exists(picture_file(), absent)
             ? picture_of(pictures::handwriting_in(open_ordinary_file(picture_file())))
             : StampPicture();
} catch (const Error& error) {
  return {.problem = about(picture_file(), message_of(error))};
}

}  // namespace belpic::viewer
