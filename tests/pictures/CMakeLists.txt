add_executable(draw-scenes draw_scenes.cpp)
target_link_libraries(draw-scenes PRIVATE support JPEG::JPEG)
target_compile_options(draw-scenes PRIVATE -O2 -fno-sanitize=all)
