// The Matrix Market exchange format (Boisvert, Pozo and Remington, NIST IR 5935).

#include <algorithm>
#include <cstring>

#include "../body.hpp"
#include "../formats.hpp"
#include "../strings.hpp"
#include "../symmetry.hpp"

namespace dioid::detail::io {
namespace {

struct Banner {
  enum class Field { pattern = 0, real = 1, complex = 2 };  // by the numbers in a value

  bool array = false;
  Field field = Field::real;
  Mirror mirror = Mirror::none;
};

Banner parse_banner(std::string_view line) {
  if (!is_matrix_market_banner(line)) {
    throw Fault(message("expected %%MatrixMarket, found ", excerpt(line)));
  }
  const std::string lower = lower_case(line);
  std::string_view rest = std::string_view(lower).substr(lower.find('m'));
  take_word(rest);
  const auto take = [&](std::string_view what, std::initializer_list<std::string_view> choices) {
    const std::string_view word = take_word(rest);
    if (is_one_of(word, choices)) return word;
    std::string known;
    for (const std::string_view choice : choices) known += message(" ", choice);
    throw Fault(message("the Matrix Market ", what, " is ", excerpt(word), ", not one of:", known));
  };
  Banner banner;
  take("object", {"matrix"});
  banner.array = take("format", {"coordinate", "array"}) == "array";
  const std::string_view field =
      take("field", {"real", "double", "integer", "unsigned-integer", "complex", "pattern"});
  if (field == "pattern") banner.field = Banner::Field::pattern;
  if (field == "complex") banner.field = Banner::Field::complex;
  const std::string_view symmetry =
      take("symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"});
  if (symmetry != "general") banner.mirror = Mirror::same;
  if (symmetry == "skew-symmetric") banner.mirror = Mirror::negated;
  if (symmetry == "hermitian" && field == "complex") banner.mirror = Mirror::conjugated;
  if (field == "pattern" && (banner.array || banner.mirror == Mirror::negated)) {
    throw Fault("a pattern can be neither an array nor skew-symmetric");
  }
  return banner;
}

class MatrixMarketParser {
 public:
  explicit MatrixMarketParser(const Reading& reading)
      : reading_(reading), contents_(reading.contents), values_(reading.request) {}

  void parse() {
    parse_banner_line();
    if (!parse_size_in_comment()) {
      parse_header_line(reading_.text, "%#", "the line with the matrix's size",
                        [&](std::string_view line) { parse_size(line); });
    }
    require_room(reading_.text, reading_.request, contents_.nrows, contents_.ncols, entries_);
    contents_.symmetric = banner_.mirror == Mirror::same;
    contents_.directed = !contents_.symmetric;
    contents_.names = VertexNames(contents_.nrows, 1);

    LineFormat format;
    format.parse = [&](std::string_view line, Piece& piece) { parse_entry(line, piece); };
    format.most_records = entries_;
    format.record_name = "entries";
    format.is_divisible = !banner_.array;
    if (!banner_.array && !adds_mirror() &&
        (banner_.field != Banner::Field::complex || skips_values_)) {
      format.clean = {.nrows = contents_.nrows,
                      .ncols = contents_.ncols,
                      .has_value = banner_.field != Banner::Field::pattern && !skips_values_,
                      .skipped_values = skips_values_ ? values_per_entry() : 0};
    }
    const BodyCounts counts = parse_body(reading_.text, format, reading_.request, contents_);
    require_all(counts.records, entries_, "entries");
    if (banner_.array) place_array_entries();
  }

 private:
  /// The matrix's own symmetry covers equal mirrored entries; the others are spelled out here.
  bool adds_mirror() const { return banner_.mirror > Mirror::same; }

  int values_per_entry() const { return static_cast<int>(banner_.field); }

  void parse_banner_line() {
    bool found = false;
    while (!found) {
      parse_header_line(reading_.text, "#", "the %%MatrixMarket line", [&](std::string_view line) {
        found = line[0] != '%' || is_matrix_market_banner(line);
        if (found) banner_ = parse_banner(line);
      });
    }
    skips_values_ = !reading_.options.weighted && !banner_.array;
    const std::optional<ElementType> type = reading_.request.type;
    if (banner_.field == Banner::Field::complex && !skips_values_ &&
        !(type && type->kind == Kind::complex)) {
      throw Fault(reading_.request.graph
                      ? "complex values cannot be edge weights; --unweighted ignores them"
                      : "the values are complex, so the matrix must be one of std::complex");
    }
  }

  /// The Network Repository puts the size in the last comment. That is taken only where the line
  /// after it cannot be the size.
  bool parse_size_in_comment() {
    const std::string_view lines = reading_.text.block();
    std::string_view body = skip_comments(lines);
    if (banner_.array || body.empty()) return false;
    std::string_view comment = trim_lines(lines.substr(0, body.data() - lines.data()));
    comment.remove_prefix(comment.rfind('\n') + 1);
    comment.remove_prefix(std::min(comment.find_first_not_of("%# \t"), comment.size()));
    if (!can_be_size(comment) || can_be_size(take_line(body))) return false;
    parse_size(comment);
    reading_.warn(message("the line with the matrix's size is missing, so the comment ",
                          excerpt(comment), " is taken for it"));
    return true;
  }

  bool can_be_size(std::string_view line) const {
    const std::optional<Count> nrows = to_unsigned(take_word(line));
    const std::optional<Count> ncols = to_unsigned(take_word(line));
    const bool square = reading_.request.graph || banner_.mirror != Mirror::none;
    return nrows && ncols && (!square || nrows == ncols) && to_unsigned(take_word(line));
  }

  void parse_size(std::string_view line) {
    const Count nrows = contents_.nrows = parse_dimension(take_word(line), "rows");
    const Count ncols = contents_.ncols = parse_dimension(take_word(line), "columns");
    if (reading_.request.graph) require_square(contents_, "a graph's");
    if (banner_.mirror != Mirror::none) require_square(contents_, "a symmetric one");
    if (!banner_.array) {
      entries_ = parse_count(take_word(line), "entries");
    } else if (banner_.mirror == Mirror::none) {
      entries_ = nrows * ncols;
    } else {
      entries_ = nrows * (nrows + 1) / 2 - (banner_.mirror == Mirror::negated ? nrows : 0);
    }
    expect_line_end(line, "the matrix's size");
  }

  void parse_entry(std::string_view line, Piece& piece) const {
    line = trim(line);
    if (line.empty() || has_comment_mark(line)) return;
    ++piece.records;
    Index row = 1;  // an array's entries are placed later; until then they lie off the diagonal
    Index column = 0;
    if (!banner_.array) {
      row = parse_position(take_word(line), contents_.nrows, "row");
      column = parse_position(take_word(line), contents_.ncols, "column");
    }
    const bool mirrored = adds_mirror() && row != column;
    if (skips_values_ || banner_.field == Banner::Field::pattern) {
      for (int i = 0; i < values_per_entry(); ++i) skip_value(take_word(line));
      expect_line_end(line, values_per_entry() > 0 ? "the value" : "an entry of a pattern");
      piece.add(row, column);
      if (mirrored) piece.add(column, row);
      return;
    }
    const std::string_view word = take_word(line);
    const Number value = values_.parse(word);
    const bool negated = banner_.mirror == Mirror::negated;
    if (negated && row == column && value.as_real() != 0) {
      throw Fault("a skew-symmetric matrix has only zeros on its diagonal");
    }
    piece.add(row, column, value);
    if (mirrored) piece.add(column, row, negated ? values_.parse_negated(word) : value);
    if (banner_.field == Banner::Field::complex) {
      piece.imaginary.push_back(values_.parse(take_word(line)).as_real());
      if (mirrored) piece.imaginary.push_back(-piece.imaginary.back());
    }
    expect_line_end(line, "the value");
  }

  /// An array lists its columns in turn, each from the diagonal down if it has a symmetry.
  /// In a graph its zeros are no edges.
  void place_array_entries() {
    if (entries_ == 0) return;
    const std::size_t size = contents_.type.size;
    Count next = 0;
    Count kept = 0;
    const auto place = [&](Index row, Index column, bool wanted) {
      bool zero = false;
      if (reading_.request.graph) {
        with_type(contents_.type,
                  [&]<class T>(T none) { zero = contents_.values_as<T>()[next] == none; });
      }
      if (wanted && !zero) {
        contents_.rows[kept] = row;
        contents_.columns[kept] = column;
        std::memmove(&contents_.values[kept++ * size], &contents_.values[next * size], size);
      }
      ++next;
    };
    for (Index column = 0; column < contents_.ncols; ++column) {
      Index row = banner_.mirror == Mirror::none ? 0 : column;
      for (row += banner_.mirror == Mirror::negated; row < contents_.nrows; ++row) {
        place(row, column, true);
        if (adds_mirror()) place(column, row, row != column);
      }
    }
    contents_.rows.resize(kept);
    contents_.columns.resize(kept);
    contents_.values.resize(kept * size);
  }

  const Reading& reading_;
  Contents& contents_;
  ValueParser values_;
  Banner banner_;
  Count entries_ = 0;
  bool skips_values_ = false;
};

}  // namespace

bool is_matrix_market_banner(std::string_view line) {
  const std::size_t start = line.find_first_not_of("% ");
  if (!line.starts_with('%') || start == line.npos) return false;
  line.remove_prefix(start);
  return lower_case(take_word(line)) == "matrixmarket";
}

void parse_matrix_market(const Reading& reading) { MatrixMarketParser(reading).parse(); }

}  // namespace dioid::detail::io
