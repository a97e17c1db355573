#include "isiplus/spots.hpp"

#include <algorithm>
#include <cmath>

namespace belpic::isiplus {
namespace {

constexpr std::size_t cell_size = 12;
constexpr std::size_t most_of_a_kind = 12;
constexpr double weakest = 0.0015;

/// The structure tensor of the gradients: how strong the edges are, and which way they run.
struct Edges {
  float xx = 0;
  float yy = 0;
  float xy = 0;

  [[nodiscard]] double spread() const { return std::hypot(xx - yy, 2 * xy); }
  [[nodiscard]] double in_weaker_direction() const { return (xx + yy - spread()) / 2; }
};

struct Grid {
  std::size_t columns;
  std::size_t rows;
  std::vector<Edges> cells;

  /// The mean of the cells within `reach`, where there are any.
  [[nodiscard]] Edges around(std::size_t index, std::size_t reach) const {
    const std::size_t column = index % columns;
    const std::size_t row = index / columns;
    Edges sum;
    for (std::size_t y = row - std::min(row, reach); y <= std::min(row + reach, rows - 1); ++y) {
      for (std::size_t x = column - std::min(column, reach);
           x <= std::min(column + reach, columns - 1); ++x) {
        const Edges& cell = cells[y * columns + x];
        sum = {sum.xx + cell.xx, sum.yy + cell.yy, sum.xy + cell.xy};
      }
    }
    const auto count = static_cast<float>((2 * reach + 1) * (2 * reach + 1));
    return {sum.xx / count, sum.yy / count, sum.xy / count};
  }
};

/// Against the cell's lightest pixel, so that a shadow changes nothing.
Edges edges_in(const std::uint8_t* corner, std::size_t stride) {
  int xx = 0;
  int yy = 0;
  int xy = 0;
  int lightest = 0;
  for (const std::uint8_t* row = corner; row != corner + cell_size * stride; row += stride) {
    for (std::size_t x = 0; x < cell_size; ++x) {
      const int across = row[x + 1] + row[x + 1 + stride] - row[x] - row[x + stride];
      const int down = row[x + stride] + row[x + 1 + stride] - row[x] - row[x + 1];
      xx += across * across;
      yy += down * down;
      xy += across * down;
      lightest = std::max<int>(lightest, row[x]);
    }
  }
  constexpr int grain = 30;  // Keeps the noise of a black area from counting.
  const auto scale = static_cast<float>(4 * cell_size * cell_size) *
                     static_cast<float>((lightest + grain) * (lightest + grain));
  return {static_cast<float>(xx) / scale, static_cast<float>(yy) / scale,
          static_cast<float>(xy) / scale};
}

Grid edges_of(const Image& image) {
  Grid grid{(image.width - 1) / cell_size, (image.height - 1) / cell_size};
  for (std::size_t index = 0; index < grid.columns * grid.rows; ++index) {
    const std::size_t corner =
        (index / grid.columns * image.width + index % grid.columns) * cell_size;
    grid.cells.push_back(edges_in(&image.pixels[corner], image.width));
  }
  return grid;
}

void add_strongest(const Grid& grid, bool is_matrix, std::vector<Spot>& spots) {
  std::vector<Spot> all;
  for (std::size_t index = 0; index < grid.cells.size(); ++index) {
    if (const Edges& own = grid.cells[index]; own.xx + own.yy < weakest) {
      continue;
    }
    const Edges edges = grid.around(index, is_matrix ? 4 : 2);
    const double weaker = edges.in_weaker_direction();
    const auto middle = [](std::size_t cell) {
      return (static_cast<double>(cell) + 0.5) * cell_size;
    };
    const Spot spot{is_matrix,
                    {middle(index % grid.columns), middle(index / grid.columns)},
                    std::atan2(2 * edges.xy, edges.xx - edges.yy) / 2,
                    is_matrix ? 2 * weaker : edges.spread() - 4 * weaker};
    if (spot.strength > weakest) {
      all.push_back(spot);
    }
  }
  constexpr double apart = 8 * cell_size;
  for (std::size_t count = 0; count < most_of_a_kind && !all.empty(); ++count) {
    const Spot best = std::ranges::max(all, {}, &Spot::strength);
    spots.push_back(best);
    std::erase_if(all, [&best](const Spot& spot) {
      return std::abs(spot.centre.x - best.centre.x) < apart &&
             std::abs(spot.centre.y - best.centre.y) < apart;
    });
  }
}

}  // namespace

std::vector<Spot> find_spots(const Image& image) {
  std::vector<Spot> spots;
  const Grid grid = edges_of(image);
  add_strongest(grid, true, spots);
  add_strongest(grid, false, spots);
  return spots;
}

}  // namespace belpic::isiplus
