package stoat.analysis.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.analysis.cycle.CycleSearch;
import stoat.table.Table;

/** The litmus tests that everyone knows by name. Each asks for an outcome that sc forbids. */
final class Classics {
  private record Test(String name, String outcome, List<String> threads) {
    Test(String name, String outcome, String... threads) {
      this(name, outcome, List.of(threads));
    }
  }

  private static final String PUBLISH = "store x, 1; fence; store y, 1";
  private static final String READ = "r = load y; s = load x";
  private static final String READ_DEPENDENT = "r = load y; s = load [&x + (r ^ r)]";
  private static final String MP = "B:r = 1 /\\ B:s = 0";
  private static final String SB = "A:r = 0 /\\ B:r = 0";
  private static final String LB = "A:r = 1 /\\ B:r = 1";
  private static final String WRC = "B:r = 1 /\\ C:r = 1 /\\ C:s = 0";
  private static final String IRIW = "C:r = 1 /\\ C:s = 0 /\\ D:r = 1 /\\ D:s = 0";

  private static final List<Test> TESTS =
      List.of(
          new Test("SB", SB, "store x, 1; r = load y", "store y, 1; r = load x"),
          new Test(
              "SB+fences", SB, "store x, 1; fence; r = load y", "store y, 1; fence; r = load x"),
          new Test(
              "SB+forwarding",
              "A:s = 1 /\\ B:s = 1 /\\ " + SB,
              "store x, 1; s = load x; r = load y",
              "store y, 1; s = load y; r = load x"),
          new Test("MP", MP, "store x, 1; store y, 1", READ),
          new Test("MP+fences", MP, PUBLISH, "r = load y; fence; s = load x"),
          new Test("MP+fence+addr", MP, PUBLISH, READ_DEPENDENT),
          new Test("MP+fence+ctrl", MP, PUBLISH, "r = load y; if (r == 1) { s = load x }"),
          new Test("LB", LB, "r = load x; store y, 1", "r = load y; store x, 1"),
          new Test("LB+fence+data", LB, "r = load x; fence; store y, 1", "r = load y; store x, r"),
          new Test("R", "y = 2 /\\ B:r = 0", "store x, 1; store y, 1", "store y, 2; r = load x"),
          new Test("S", "x = 2 /\\ B:r = 1", "store x, 2; store y, 1", "r = load y; store x, 1"),
          new Test("2+2W", "x = 1 /\\ y = 1", "store x, 1; store y, 2", "store y, 1; store x, 2"),
          new Test("CoRR", MP, "store x, 1", "r = load x; s = load x"),
          new Test("WRC", WRC, "store x, 1", "r = load x; store y, 1", READ),
          new Test("WRC+data+addr", WRC, "store x, 1", "r = load x; store y, r", READ_DEPENDENT),
          new Test("IRIW", IRIW, "store x, 1", "store y, 1", "r = load x; s = load y", READ),
          new Test(
              "IRIW+fences",
              IRIW,
              "store x, 1",
              "store y, 1",
              "r = load x; fence; s = load y",
              "r = load y; fence; s = load x"));

  private Classics() {}

  /** By the name of each test, whether the table allows its outcome. */
  static Map<String, Boolean> run(Table table) {
    Map<String, Boolean> allowed = new LinkedHashMap<>();
    for (Test test : TESTS) {
      StringBuilder text = new StringBuilder();
      char name = 'A';
      for (String thread : test.threads()) {
        text.append("thread ").append(name++).append(" { ").append(thread).append(" }\n");
      }
      allowed.put(test.name(), CycleSearch.allows(table, text + "exists " + test.outcome()));
    }
    return allowed;
  }
}
