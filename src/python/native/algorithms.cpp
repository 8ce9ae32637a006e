// The catalogue: its descriptions as Python's data, and one call that runs any command.
#include <dioid/cuda/device.hpp>
#include <dioid/io/raw_array.hpp>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>

#include <algorithm>

#include "../../catalogue/placement.hpp"
#include "call.hpp"
#include "module.hpp"

namespace dioid::python {
namespace {

using namespace catalogue;

// In the order of OptionKind and of Rows.
constexpr std::array kind_words{"flag",    "count",    "real",           "choice",
                                "vertex",  "vertices", "vertex_weights", "pairs",
                                "pattern", "labels",   "pattern_labels", "listing"};
constexpr std::array<std::string_view, 4> rows_words{"none", "vertices", "edges", "walks"};

nb::dict describe(const Option& option, const Form& first) {
  const Option* own = find_option(first.options, option.name);
  nb::dict about;
  about["name"] = option.name;
  about["help"] = option.help;
  about["kind"] = kind_words.at(static_cast<std::size_t>(option.kind));
  about["required"] = option.required;
  about["leading"] = own && own->required;
  about["default"] = option.initial;
  about["words"] = texts_of(option.words);
  return about;
}

nb::dict describe(const Command& command) {
  const auto has_summary = [](const Form& form) { return !form.about.summary.empty(); };
  const Form& first = *std::ranges::find_if(command.forms, has_summary);
  nb::list options;
  for (const Option& option : command.options) options.append(describe(option, first));
  nb::list results;
  for (const Form& form : command.forms) results.append(form.results);
  nb::dict about;
  about["name"] = command.about.name;
  about["summary"] = command.about.summary;
  about["options"] = options;
  about["results"] = results;
  about["rows"] = rows_words.at(static_cast<std::size_t>(command.usual_rows()));
  about["table_costs_more"] = !first.results.has(command.usual_rows());
  about["names_vertices_in_errors"] = command.about.needs_acyclic;
  return about;
}

std::vector<Index> vertices_in(nb::handle array) {
  const auto given = nb::cast<InputArray<std::int32_t>>(array);
  return {given.data(), given.data() + given.size()};
}

/// A number that does not fit has no value, and so the catalogue says what would.
template <class T>
Argument number_in(nb::handle value) {
  T number{};
  return nb::try_cast(value, number) ? Argument(number) : Argument();
}

/// The package has checked the types, and turned names into vertices.
Argument argument_for(OptionKind kind, nb::handle value) {
  switch (kind) {
    case OptionKind::flag:
      return nb::cast<bool>(value);
    case OptionKind::count:
      return number_in<Count>(value);
    case OptionKind::real:
      return number_in<double>(value);
    case OptionKind::choice:
      return nb::cast<std::string>(value);
    case OptionKind::vertex:
      return nb::cast<Index>(value);
    case OptionKind::vertex_weights: {
      const auto weights = nb::cast<InputArray<double>>(value);
      return std::vector(weights.data(), weights.data() + weights.size());
    }
    case OptionKind::pairs: {
      const std::vector<Index> ends = vertices_in(value);
      VertexPairs pairs(ends.size() / 2);
      for (std::size_t p = 0; p < pairs.size(); ++p) pairs[p] = {ends[2 * p], ends[2 * p + 1]};
      return pairs;
    }
    case OptionKind::pattern:
      return nb::cast<const HeldGraph&>(value).as<bool, Cpu>();
    case OptionKind::listing:
      return TupleVisitor();
    default:
      return vertices_in(value);
  }
}

/// A command with its arguments, and what it finds.
class Run {
 public:
  Run(const Command& command, const nb::dict& options, Rows rows) : rows_(rows) {
    for (const auto& [key, value] : options) {
      const auto name = nb::cast<std::string>(key);
      const Option* option = find_option(command.options, name);
      Argument& argument = arguments_[name];
      if (option) argument = argument_for(option->kind, value);
      if (std::holds_alternative<TupleVisitor>(argument)) {
        argument = [this](const VertexTuples<>& tuples) { add_to_listing(tuples); };
      }
    }
    // Some options rule the usual table out.
    if (rows == command.usual_rows() && !command.find_form(arguments_, rows)) rows_ = Rows::none;
    form_ = &command.form_for(arguments_, rows_);
  }

  /// Under "auto" it chooses as the program does.
  Outcome on(std::string_view wanted, const HeldGraph& graph) {
    if (wanted != "auto") return run_on(wanted, graph);
    if (!why_prefer_cpu(*form_, graph.as<bool, Cpu>().edge_count()) && !why_no_gpu(form_)) {
      try {
        return run_on("cuda", graph);
      } catch (const OutOfMemory& error) {
        obstacle = error.what();
      } catch (const CudaError& error) {
        obstacle = error.what();  // as in the child of a fork
      }
    }
    return run_on("cpu", graph);
  }

  std::string_view backend;
  std::optional<std::string> obstacle;
  detail::io::RawArray<Index> listing;

 private:
  Outcome run_on(std::string_view name, const HeldGraph& graph) {
    backend = name;
    listing.resize(0);
    const auto job = form_->start(name, graph, arguments_, rows_);
    job->run();
    return job->outcome(rows_);
  }

  void add_to_listing(const VertexTuples<>& tuples) {
    const std::size_t before = listing.size();
    listing.resize(before + tuples.size() * tuples.width());
    std::copy_n(tuples.data(), listing.size() - before, listing.data() + before);
  }

  Rows rows_;
  Arguments arguments_;
  const Form* form_;
};

nb::tuple run_command(std::string_view name, const HeldGraph& graph, const nb::dict& options,
                      std::string_view rows, std::string_view backend, int threads,
                      nb::handle progress) {
  const Command* command = find_command(name);
  if (!command) throw InvalidArgument("there is no algorithm " + std::string(name));
  Run run(*command, options,
          static_cast<Rows>(std::ranges::find(rows_words, rows) - rows_words.begin()));
  Outcome outcome = without_gil([&] { return run.on(backend, graph); }, {threads, progress});
  const nb::object listing = run.listing.empty() ? nb::none() : array_of(std::move(run.listing));
  return nb::make_tuple(std::move(outcome), listing, run.backend, run.obstacle);
}

}  // namespace

void bind_algorithms(nb::module_& module) {
  using namespace nb::literals;
  module.def("commands", [] {
    nb::list all;
    for (const Command& command : commands()) all.append(describe(command));
    return all;
  });
  module.def("run", run_command, "name"_a, "graph"_a, "options"_a, "rows"_a, "backend"_a,
             "threads"_a, "progress"_a.none());
  module.def("why_no_gpu", [] { return without_gil([] { return why_no_gpu(); }); });
}

}  // namespace dioid::python
