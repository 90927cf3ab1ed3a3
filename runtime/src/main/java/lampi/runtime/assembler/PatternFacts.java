package lampi.runtime.assembler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What holds on every way to one address among the tests of a {@code case}. */
final class PatternFacts {
  private final List<PatternTest> passed = new ArrayList<>();
  private final BitSet passedNumbers = new BitSet();
  private final BitSet failedNumbers = new BitSet();
  private final Set<Part> read = new HashSet<>();

  boolean hasPassed(PatternTest test) {
    return passedNumbers.get(test.number());
  }

  boolean mustFail(PatternTest test) {
    for (PatternTest other : passed) {
      if (other.excludes(test)) {
        return true;
      }
    }
    return failedNumbers.get(test.number());
  }

  /** Notes that a part is in its slot, and returns whether that is new. */
  boolean noteRead(Part part) {
    return read.add(part);
  }

  /** Notes that a test has passed, and gives the facts for where it has failed instead. */
  PatternFacts split(PatternTest test) {
    PatternFacts otherwise = new PatternFacts();
    otherwise.passed.addAll(passed);
    otherwise.passedNumbers.or(passedNumbers);
    otherwise.failedNumbers.or(failedNumbers);
    otherwise.failedNumbers.set(test.number());
    otherwise.read.addAll(read);
    passed.add(test);
    passedNumbers.set(test.number());
    return otherwise;
  }

  /** Keeps only what also holds on another way to the same address. */
  void meet(PatternFacts other) {
    passedNumbers.and(other.passedNumbers);
    passed.removeIf(test -> !hasPassed(test));
    failedNumbers.and(other.failedNumbers);
    read.retainAll(other.read);
  }
}
