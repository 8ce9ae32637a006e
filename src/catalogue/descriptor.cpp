#include "descriptor.hpp"

#include <algorithm>

namespace dioid::catalogue {

OptionList::~OptionList() = default;

OptionList& OptionList::pattern(Text name, Graph<bool>& member, Text help) {
  return take<Graph<bool>>(member, declare(OptionKind::pattern, name, help));
}

OptionList& OptionList::labels(Text name, std::vector<Index>& member, Text help) {
  return take<std::vector<Index>>(member, declare(OptionKind::labels, name, help));
}

OptionList& OptionList::pattern_labels(Text name, std::vector<Index>& member, Text help) {
  return take<std::vector<Index>>(member, declare(OptionKind::pattern_labels, name, help));
}

OptionList& OptionList::listing(Text name, TupleVisitor& member, Text help,
                                std::initializer_list<Text> places) {
  take<TupleVisitor>(member, declare(OptionKind::listing, name, help));
  options_.back().words = places;
  return *this;
}

OptionList& OptionList::required() {
  options_.back().required = true;
  return *this;
}

OptionList& OptionList::excludes(Text other) {
  options_.back().excludes.push_back(other);
  return *this;
}

OptionList& OptionList::needs(Text other) {
  options_.back().needs.push_back(other);
  return *this;
}

const Argument* OptionList::declare(OptionKind kind, Text name, Text help) {
  const Option option{name, help, kind};
  options_.push_back(option);
  return arguments_ && arguments_->contains(name) ? &arguments_->find(name)->second : nullptr;
}

const Argument* OptionList::declare_count(Text name, Text help, Bounds<Count> bounds,
                                          std::optional<Count> initial) {
  const Argument* argument = declare(OptionKind::count, name, help);
  options_.back().counts = bounds;
  if (initial) options_.back().initial = *initial;
  return argument;
}

const Argument* OptionList::declare_real(Text name, Text help, Bounds<double> bounds,
                                         std::optional<double> initial) {
  const Argument* argument = declare(OptionKind::real, name, help);
  options_.back().reals = bounds;
  if (initial) options_.back().initial = *initial;
  return argument;
}

std::size_t OptionList::choose(Text name, Text help, std::initializer_list<Text> words,
                               std::size_t initial) {
  const Argument* argument = declare(OptionKind::choice, name, help);
  options_.back().words = words;
  options_.back().initial = std::string(words.begin()[initial]);
  if (!argument) return initial;
  return std::find(words.begin(), words.end(), std::get<std::string>(*argument)) - words.begin();
}

Results::Results(std::optional<Rows> wanted) : wanted_(wanted) {}
Results::~Results() = default;

Outcome Results::outcome() const { return outcome_; }

void Results::total(Text name, const Value& value) {
  outcome_.totals.push_back({std::string(name), value});
}

void Results::path(std::vector<Count> vertices) { outcome_.path = std::move(vertices); }

void Results::add_values(Text name, const AnyVector& values, Absent absent, Index infinite_at) {
  outcome_.columns.push_back({std::string(name), values, absent, false, infinite_at});
}

void Results::add_vertices(Text name, const AnyVector& vertices) {
  outcome_.columns.push_back({std::string(name), vertices, Absent::nothing, true});
}

void Results::add_by_source(Text name, const AnyMatrix& values, const std::vector<Index>& sources) {
  outcome_.by_source = {std::string(name), values, sources};
}

void Results::add_by_edge(Text name, const AnyMatrix& values) {
  outcome_.by_edge = {std::string(name), values};
}

}  // namespace dioid::catalogue
