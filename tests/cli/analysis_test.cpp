// Communities, centrality and similarity, on a graph small enough to work out by hand.
#include "program.hpp"

namespace dioid::test {
namespace {

/// Two directed triangles, and an edge from the first to the second.
struct TwoTriangles {
  TwoTriangles() { save("two.txt", "a b 1\nb c 2\nc a 3\nc d 4\nd e 5\ne f 6\nf d 7\n"); }

  static std::string rows(const std::string& command, const std::string& options = "") {
    return shell("dioid " + command + " two.txt --output - " + options).out;
  }
};

TEST_CASE_FIXTURE(TwoTriangles, "communities have numbers, and labels have names") {
  for (const char* command : {"leiden", "louvain"}) {
    CHECK(rows(command) == "vertex\tcommunity\na\t0\nb\t0\nc\t0\nd\t1\ne\t1\nf\t1\n");
  }
  CHECK(std::stod(shell("dioid leiden two.txt --json").field("modularity")) ==
        doctest::Approx(5.0 / 14));
  CHECK(shell("dioid louvain two.txt --resolution 0 --json").field("communities") == "1");
  CHECK(rows("cdlp", "--iterations 1") == "vertex\tlabel\na\tb\nb\ta\nc\ta\nd\tc\ne\td\nf\td\n");
  check_refusal("dioid leiden two.txt --resolution -1", 2, "a number from 0 up");
}

TEST_CASE_FIXTURE(TwoTriangles, "similarity has a row for each pair") {
  CHECK(has(rows("similarity"),
            "source\ttarget\tsimilarity\nb\ta\t0.3333333333333333\nc\ta\t0.25\n"));
  CHECK(rows("similarity", "--measure overlap --nearest 1 --top 1") ==
        "source\ttarget\tsimilarity\na\tb\t0.5\n");
  save("pairs.csv", "source,target\na,d\nf,a\n");
  CHECK(rows("similarity", "--pairs pairs.csv") ==
        "source\ttarget\tsimilarity\na\td\t0.25\nf\ta\t0\n");
  check_refusal("dioid similarity two.txt --pairs pairs.csv --output pairs.csv", 2, "is an input");
  save("pairs.csv", "a z\n");
  check_refusal("dioid similarity two.txt --pairs pairs.csv", 1, "no vertex 'z'");
}

TEST_CASE_FIXTURE(TwoTriangles, "the centralities follow the edges, or go against them") {
  CHECK(shell("dioid closeness two.txt --harmonic --output -").numbers()["a"] == 1.5);
  CHECK(shell("dioid closeness two.txt --harmonic --reverse --output -").numbers()["f"] == 1.5);
  CHECK(rows("bc", "--edges --top 2") == "source\ttarget\tcentrality\nb\tc\t9\nc\td\t9\n");
  CHECK(shell("dioid eigenvector two.txt --undirected --json").field("converged") == "true");
  check_refusal("dioid katz two.txt --undirected --alpha 0.5", 1, "alpha must be below");
  CHECK(has(shell("dioid convert two.txt - --to csv --reverse").out, "d,c,4\n"));
}

TEST_CASE_FIXTURE(TwoTriangles, "searches take several sources and a cutoff") {
  CHECK(
      rows("sssp", "--sources a,e --cutoff 7") ==
      "vertex\tfrom_a\tfrom_e\na\t0\tinf\nb\t1\tinf\nc\t3\tinf\nd\t7\tinf\ne\tinf\t0\nf\tinf\t6\n");
  CHECK(shell("dioid bfs two.txt --source a --cutoff 2 --json").field("reached") == "3");
  CHECK(rows("bfs", "--undirected --source a --target f --cutoff 2") ==
        "vertex\tdistance\tparent\n");
}

TEST_CASE_FIXTURE(TwoTriangles, "ppr reads its restart weights as people write them") {
  const std::string expected = rows("ppr", "--sources a,e");
  CHECK(has(expected, "vertex\trank\n"));
  for (const char* text : {"a 2\ne 2\n", "vertex,weight\r\n\"a\",0.5\r\ne, 0.5\r\nb,0\r\n",
                           "# seeds\nname;share\na;0,5\n\ne;0,25\ne;0,25", "a\t1e3\ne\t1000\t\n"}) {
    save("restart.txt", text);
    CHECK(rows("ppr", "--restart restart.txt") == expected);
  }
  for (const char* text :
       {"a 1\ne\n", "a 1\ne -1\n", "a 1\ne nan\n", "a 1\ne,1,2\n", "a 1\nz 1\n"}) {
    save("restart.txt", text);
    check_refusal("dioid ppr two.txt --restart restart.txt", 1, "restart.txt: line 2: ");
  }
  save("restart.txt", "a 0\n");
  check_refusal("dioid ppr two.txt --restart restart.txt", 1, "no vertex to start again from");
  check_refusal("dioid ppr two.txt", 2, "--source or --sources or --restart is required");
}

TEST_CASE("a walk is a row, which ends early where there is no way out") {
  save("line.txt", "a b\nb c\n");
  CHECK(shell("dioid walks line.txt --length 2 --per-vertex 1 --output -").out ==
        "source\tstep_1\tstep_2\na\tb\tc\nb\tc\t\nc\t\t\n");
  CHECK(shell("dioid walks line.txt --sources a,b --json").field("walks") == "20");
}

}  // namespace
}  // namespace dioid::test
