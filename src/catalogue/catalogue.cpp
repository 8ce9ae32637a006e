#include "catalogue.hpp"

#include <algorithm>
#include <sstream>

namespace dioid::catalogue {
namespace {

template <class... Parts>
std::string text_of(const Parts&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}

/// Like "a, b or c".
std::string one_of(const std::vector<std::string_view>& words) {
  std::string text(words.front());
  for (std::size_t w = 1; w < words.size(); ++w) {
    text += text_of(w + 1 < words.size() ? ", " : " or ", words[w]);
  }
  return text;
}

bool is_word_of(const Option& option, const Argument& argument) {
  const auto* word = std::get_if<std::string>(&argument);
  return word && std::ranges::count(option.words, *word) > 0;
}

/// What the option takes, unless the argument is such a thing.
std::optional<std::string> mismatch(const Option& option, const Argument& argument) {
  const auto unless = [](bool fits, const std::string& wanted) {
    return fits ? std::nullopt : std::optional(wanted);
  };
  const auto* count = std::get_if<Count>(&argument);
  const auto* real = std::get_if<double>(&argument);
  switch (option.kind) {
    case OptionKind::flag:
      return unless(std::holds_alternative<bool>(argument), "true or false");
    case OptionKind::count:
      return unless(count && option.counts.contain(*count), to_string(option.counts));
    case OptionKind::real:
      return unless(real && option.reals.contain(*real), to_string(option.reals));
    case OptionKind::choice:
      return unless(is_word_of(option, argument), one_of(option.words));
    case OptionKind::vertex:
      return unless(std::holds_alternative<Index>(argument), "a vertex");
    case OptionKind::vertices:
    case OptionKind::labels:
    case OptionKind::pattern_labels:
      return unless(std::holds_alternative<std::vector<Index>>(argument), "a list");
    case OptionKind::vertex_weights:
      return unless(std::holds_alternative<std::vector<double>>(argument), "a list of numbers");
    case OptionKind::pairs:
      return unless(std::holds_alternative<VertexPairs>(argument), "a list of pairs");
    case OptionKind::pattern:
      return unless(std::holds_alternative<Graph<bool>>(argument), "a graph");
    case OptionKind::listing:
      break;
  }
  return unless(std::holds_alternative<TupleVisitor>(argument), "a visitor");
}

void check_arguments(std::string_view command, const std::vector<Option>& options,
                     const Arguments& arguments) {
  const auto refuse = [&](const auto&... parts) {
    throw InvalidArgument(text_of(command, ": ", parts...));
  };
  for (const auto& given : arguments) {
    if (!find_option(options, given.first)) refuse("there is no option ", given.first);
  }
  for (const Option& option : options) {
    const auto given = arguments.find(option.name);
    if (given == arguments.end()) {
      if (option.required) refuse(option.name, " is required");
      continue;
    }
    if (const auto wanted = mismatch(option, given->second))
      refuse(option.name, " takes ", *wanted);
    for (const std::string_view other : option.excludes) {
      if (arguments.contains(other)) refuse(option.name, " excludes ", other);
    }
    for (const std::string_view other : option.needs) {
      if (!arguments.contains(other)) refuse(option.name, " requires ", other);
    }
  }
}

bool suits(const Form& form, const Arguments& arguments) {
  std::size_t known = 0;
  for (const Option& option : form.options) {
    const auto given = arguments.find(option.name);
    if (given != arguments.end()) {
      known += option.kind != OptionKind::choice || is_word_of(option, given->second);
    } else if (option.required) {
      return false;
    }
  }
  return known == arguments.size();
}

}  // namespace

template <class T>
Vector<T> vector_of(Index size, std::span<const Index> indices, const std::vector<T>& values) {
  auto set = detail::IndexSet<Cpu>::of_list(size, detail::Buffer<Index, Cpu>::upload(indices));
  return Vector<T>(detail::VectorData<T, Cpu>::packed(set, detail::Buffer<T, Cpu>::upload(values)));
}

template Vector<Index> vector_of(Index, std::span<const Index>, const std::vector<Index>&);
template Vector<std::int64_t> vector_of(Index, std::span<const Index>,
                                        const std::vector<std::int64_t>&);
template Vector<double> vector_of(Index, std::span<const Index>, const std::vector<double>&);

std::string to_string(Bounds<Count> bounds) {
  return text_of("a whole number from ", bounds.least,
                 bounds.most < no_index ? text_of(" to ", bounds.most) : " up");
}

std::string to_string(Bounds<double> bounds) {
  if (bounds.most < positive.most)
    return text_of("a number from ", bounds.least, " to ", bounds.most);
  return bounds.least == positive.least ? "a positive number"
                                        : text_of("a number from ", bounds.least, " up");
}

Value Outcome::total(std::string_view name) const {
  const auto found = std::ranges::find(totals, name, &Total::name);
  return found == totals.end() ? Value() : found->value;
}

bool Form::uses_weights(const Arguments& arguments) const {
  if (about.weights != WeightUse::on_request) return about.weights == WeightUse::used;
  const auto given = arguments.find("weighted");
  return given != arguments.end() && std::get<bool>(given->second);
}

double Form::bytes_per_vertex(const Arguments& arguments, Rows wanted) const {
  const auto steps = arguments.find("iterations");
  if (steps != arguments.end() && std::get<Count>(steps->second) == 0) return 0;
  return std::max(about.memory.for_totals, wanted == Rows::vertices ? about.memory.for_table : 0);
}

std::unique_ptr<Job> Form::start(std::string_view backend, const HeldGraph& graph,
                                 const Arguments& arguments, Rows wanted) const {
  check_arguments(about.name, options, arguments);
  const auto starter = starters.find(backend);
  if (starter == starters.end()) {
    throw InvalidArgument(text_of(about.name, ": it is not built for the back end ", backend));
  }
  return starter->second(uses_weights(arguments) ? graph : graph.unweighted(), arguments, wanted);
}

Rows Command::usual_rows() const {
  for (const Rows rows : {Rows::vertices, Rows::edges, Rows::walks}) {
    const auto has_them = [&](const Form& form) { return form.results.has(rows); };
    if (std::ranges::any_of(forms, has_them)) return rows;
  }
  return Rows::none;
}

const Form* Command::find_form(const Arguments& arguments, Rows needed) const {
  const auto found = std::ranges::find_if(
      forms, [&](const Form& form) { return form.results.has(needed) && suits(form, arguments); });
  return found == forms.end() ? nullptr : &*found;
}

const Form& Command::form_for(const Arguments& arguments, Rows needed) const {
  if (const Form* form = find_form(arguments, needed)) return *form;
  check_arguments(about.name, options, arguments);
  if (find_form(arguments, Rows::none)) {
    throw InvalidArgument(text_of(about.name, ": these options give no such table"));
  }
  std::vector<std::string_view> lacking;
  for (const Form& form : forms) {
    for (const Option& option : form.options) {
      if (option.required && !arguments.contains(option.name)) lacking.push_back(option.name);
    }
  }
  throw InvalidArgument(text_of(
      about.name, ": ", lacking.empty() ? "another option" : one_of(lacking), " is required"));
}

const Command* find_command(std::string_view name) {
  for (const Command& command : commands()) {
    if (command.about.name == name) return &command;
  }
  return nullptr;
}

const Option* find_option(const std::vector<Option>& options, std::string_view name) {
  const auto found = std::ranges::find(options, name, &Option::name);
  return found == options.end() ? nullptr : &*found;
}

Arguments sample_arguments(const std::vector<Option>& options, Index vertex, Index vertices) {
  Arguments arguments;
  for (const Option& option : options) {
    if (!option.required) continue;
    Argument& argument = arguments[std::string(option.name)];
    if (const auto* count = std::get_if<Count>(&option.initial)) argument = *count;
    if (const auto* real = std::get_if<double>(&option.initial)) argument = *real;
    if (option.kind == OptionKind::vertex) argument = vertex + (option.name == "target");
    if (option.kind == OptionKind::flag) argument = true;
    if (option.kind == OptionKind::vertices) argument = std::vector{vertex};
    if (option.kind == OptionKind::vertex_weights) argument = std::vector<double>(vertices, 1);
    if (option.kind == OptionKind::listing) argument = TupleVisitor([](const VertexTuples<>&) {});
    if (option.kind == OptionKind::pattern) {
      const std::vector<Count> offsets{0, 1, 2, 3};
      const std::vector<Index> triangle{1, 2, 0};
      const bool edge[] = {true};
      argument =
          Graph(Matrix<bool>::from_csr(3, 3, offsets, triangle, edge), Orientation::directed);
    }
  }
  return arguments;
}

}  // namespace dioid::catalogue
