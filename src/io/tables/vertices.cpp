#include "vertices.hpp"

#include <algorithm>

#include "../decode.hpp"
#include "../strings.hpp"
#include "cells.hpp"

namespace dioid::detail::io {
namespace {

/// Two names that differ only in their blanks look the same to a person.
void doubt_blanks(const Reading& reading, VertexKeys& keys) {
  for (const std::string& name : keys.texts()) {
    std::string plain;
    for (std::string_view rest = name; !rest.empty();) plain.append(take_word(rest)) += ' ';
    if (trim(plain) == name || !keys.has_text(trim(plain))) continue;
    return reading.warn(message(excerpt(name), " and ", excerpt(trim(plain)),
                                " differ only in their spaces, and are two vertices"));
  }
}

void decode_names(const Reading& reading, std::vector<std::string>& names) {
  const auto legacy = std::find_if_not(names.begin(), names.end(), is_utf8);
  if (legacy == names.end()) return;
  const std::string example = excerpt(*legacy);
  const std::string decoded = excerpt(as_utf8(*legacy));
  for (std::string& name : names) {
    if (is_utf8(name) && std::ranges::any_of(name, [](char c) { return (c & 0x80) != 0; })) {
      throw Fault(message("the name ", excerpt(name), " is UTF-8 and ", example,
                          " is not; save the file in one encoding, or pass --encoding"));
    }
    name = as_utf8(name);
  }
  reading.warn(message("the names are not UTF-8 and are read as Windows-1252, as in ", decoded,
                       "; --encoding says otherwise"));
}

/// Among numbers, a word or a number like 01 is more often an accident than a vertex.
void doubt_names(const Reading& reading, const std::vector<std::string>& names, int numbered) {
  const auto first_that = [&](const auto& test) {
    const auto found = std::ranges::find_if(names, test);
    return found == names.end() ? std::string() : excerpt(*found);
  };
  const auto is_odd = [](std::string_view name) {
    return name.find_first_not_of("0123456789", name.starts_with('-')) != name.npos ||
           name[0] == '0';
  };
  if (const std::string name = first_that(is_spreadsheet_error); !name.empty())
    return reading.warn(name + " is a spreadsheet's error value, but is read as a vertex");
  if (numbered == 0) return;
  if (const std::string name = first_that(is_missing); !name.empty()) {
    return reading.warn(name +
                        " looks like a missing value, but is read as a vertex; --skip-bad-rows "
                        "passes over its rows");
  }
  if (const std::string name = numbered == 2 ? first_that(is_odd) : ""; !name.empty()) {
    reading.warn(message("the vertices are mostly numbers, but ", name,
                         " is not a plain one; it is a vertex by exactly that name"));
  }
}

/// The columns' names, or their numbers where the names could make two vertices alike.
std::array<std::string, 2> side_prefixes(const std::array<std::string, 2>& names) {
  const auto is_fit = [](const std::string& name) {
    return !name.empty() && name.find(':') == name.npos;
  };
  if (is_fit(names[0]) && is_fit(names[1]) && names[0] != names[1])
    return {names[0] + ":", names[1] + ":"};
  return {"1:", "2:"};
}

/// Gives the sources and the targets vertices of their own, if any name is on both sides.
void separate_sides(Contents& contents, const VertexColumns& columns,
                    const std::array<std::span<Index>, 2>& declared) {
  const VertexNames pooled = contents.names;
  const std::array<std::span<Index>, 2> ends{contents.rows.span(), contents.columns.span()};
  std::array<std::vector<Index>, 2> vertex;
  Count total = 0;
  for (const int side : {0, 1}) {
    vertex[side].assign(pooled.size(), no_index);
    for (const std::span<Index> list : {ends[side], declared[side]}) {
      for (const Index v : list) total += std::exchange(vertex[side][v], 0) == no_index;
    }
  }
  if (total == pooled.size()) return;
  std::vector<std::string> names;
  names.reserve(checked_dimension(total, "vertices"));
  const std::array<std::string, 2> prefixes = side_prefixes(columns.names);
  for (const int side : {0, 1}) {
    for (Index v = 0; v < pooled.size(); ++v) {
      if (vertex[side][v] == no_index) continue;
      vertex[side][v] = names.size();
      names.push_back(prefixes[side] + pooled.name(v));
    }
    for (Index& v : ends[side]) v = vertex[side][v];
  }
  contents.names = VertexNames::from_texts(std::move(names));
}

}  // namespace

void number_table_vertices(const Reading& reading, VertexKeys& keys, const VertexColumns& columns,
                           std::span<Index> declared, std::span<Index> declared_targets) {
  Contents& contents = reading.contents;
  doubt_blanks(reading, keys);
  decode_names(reading, keys.texts());
  doubt_names(reading, keys.texts(), columns.numbered);
  contents.names = keys.number_vertices(
      {contents.rows.span(), contents.columns.span(), declared, declared_targets});
  if (reading.options.bipartite) {
    separate_sides(contents, columns, {declared, declared_targets});
    contents.symmetric = reading.options.directed != true;
    contents.directed = !contents.symmetric;
  }
  contents.nrows = contents.ncols = contents.names.size();
  if (total_of(reading.request.share, contents.nrows) == 0 && !reading.request.may_be_empty)
    throw Fault("the file holds no edges");
}

}  // namespace dioid::detail::io
