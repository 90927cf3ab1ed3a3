package example;

import lampi.Encoding;
import lampi.Lampi;
import lampi.Program;
import lampi.ProgramReader;
import lampi.Relation;
import lampi.RunOptions;
import lampi.Verdict;

/** Runs two programs, records a trace and makes a check. */
public final class Tour {
  private Tour() {}

  public static void main(String[] arguments) {
    try (Lampi lampi = Lampi.create()) {
      Program square = Program.parse("(\\x. x * x) 7");
      System.out.println(lampi.run(square).join()); // prints 49

      Program endless = ProgramReader.create().importing("list").parse("nth 3 (from 10)");
      RunOptions lazily = RunOptions.create().encoding(Encoding.NEED).maxSteps(1_000_000);
      System.out.println(lampi.run(endless, lazily).join()); // prints 13

      Program identity = Program.parse("\\x. x");
      var trace = lampi.trace(identity, 1, 2, RunOptions.create());
      System.out.println(trace.join()); // prints [p<@1>, @1(@2, @3)]

      Verdict verdict = lampi.check(identity, Program.parse("\\x y. x y"), Relation.ETA).join();
      System.out.println(verdict.answer()); // prints YES
    }
  }
}
