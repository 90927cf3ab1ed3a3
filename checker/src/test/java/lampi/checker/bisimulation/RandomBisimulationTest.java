package lampi.checker.bisimulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import lampi.checker.CheckLimits;
import lampi.checker.CheckVerdict;
import lampi.checker.TraceCheck;
import lampi.checker.states.Effort;
import lampi.checker.states.StateLimits;
import lampi.checker.states.Undecided;
import org.junit.jupiter.api.Test;

class RandomBisimulationTest {
  private static final int SCALE = Integer.getInteger("lampi.fuzz", 1);
  private static final List<String> FREE = List.of("a", "b");

  private final Map<String, Integer> compared = new TreeMap<>();

  @Test
  void everyAlgorithmAgreesWithTheDefinitionsOnFiniteProcesses() {
    for (int seed = 0; seed < 300 * SCALE; seed++) {
      Random random = new Random(seed * 7919L);
      int arity = seed % 4 == 0 ? 2 : 1;
      boolean ground = seed % 5 == 0;
      RandomPairs pairs = new RandomPairs(random, arity);
      Finite one = pairs.process(3 + random.nextInt(arity == 1 ? 5 : 3), FREE, true);
      Finite other = random.nextBoolean() ? pairs.vary(one) : pairs.vary(pairs.vary(one));
      Finite left = seed % 3 == 0 ? other : one;
      Finite right = seed % 3 == 0 ? one : other;
      for (ProcessRelation relation : ProcessRelation.values()) {
        try {
          boolean holds = new NaiveBisimulation(relation, ground, arity).holds(left, right);
          agree(left.toString(), right.toString(), relation, ground, holds);
        } catch (NaiveBisimulation.TooLarge skipped) {
          compared.merge("skipped", 1, Integer::sum);
        }
      }
    }
    assertEachAnswerOccurred(50);
  }

  @Test
  void theAlgorithmsAgreeOnRecursiveProcessesAndPrivateServers() {
    for (int seed = 0; seed < 300 * SCALE; seed++) {
      Random random = new Random(seed * 104_729L);
      RandomPairs pairs = new RandomPairs(random, 1);
      pairs.constants = seed % 3 == 0 ? 0 : 2;
      StringBuilder left = new StringBuilder();
      StringBuilder right = new StringBuilder();
      int varied = random.nextInt(pairs.constants + 1);
      for (int i = 0; i <= pairs.constants; i++) {
        boolean isMain = i == pairs.constants;
        Finite body =
            !isMain
                ? pairs.branch(2 + random.nextInt(2), List.of("a", "u", "v"), false)
                : i == 0 ? pairs.withServer(5, FREE) : pairs.process(3, FREE, true);
        String form = isMain ? "%s" : "def K" + i + "(u, v) = %s;\n";
        left.append(form.formatted(body));
        right.append(form.formatted(i == varied ? pairs.vary(body) : body));
      }
      for (ProcessRelation relation : ProcessRelation.values()) {
        boolean ground = seed % 4 == 0;
        boolean holds;
        try {
          Effort small = new Effort(new StateLimits(1_000, 10_000, 1_000, Long.MAX_VALUE));
          holds =
              Checks.exhaustively(
                  left.toString(), right.toString(), relation, ground, false, small);
        } catch (Undecided tooLarge) {
          break;
        }
        agree(left.toString(), right.toString(), relation, ground, holds);
      }
    }
    assertEachAnswerOccurred(30);
  }

  @Test
  void noProofOfInfiniteProcessesIsRefutedByThePlainGame() {
    for (int seed = 0; seed < 120 * SCALE; seed++) {
      RandomPairs pairs = new RandomPairs(new Random(seed * 15_485_863L), 1);
      Finite one =
          Finite.of(
              "|",
              List.of(),
              pairs.replicated(FREE),
              seed % 2 == 0 ? pairs.replicated(FREE) : pairs.process(2, FREE, true));
      String left = one.toString();
      String right = pairs.vary(one).toString();
      ProcessRelation relation = ProcessRelation.values()[seed % 3];
      boolean ground = seed % 5 == 0;
      Effort small = new Effort(new StateLimits(2_000, 2_000, 1_000, Long.MAX_VALUE));
      String answer =
          new ProcessCheck(Checks.system(left), Checks.system(right), relation, ground, small)
              .verdict()
              .answer();
      try {
        if (answer.equals("yes")) {
          assertThat(Checks.differSoon(left, right, relation, ground, 3))
              .as("%s of %s and %s", relation, left, right)
              .isFalse();
        }
        compared.merge(answer, 1, Integer::sum);
      } catch (Undecided tooLarge) {
        compared.merge("skipped", 1, Integer::sum);
      }
    }
    System.out.println("Compared: " + compared);
    assertThat(compared.get("yes")).isGreaterThan(40);
    assertThat(compared.get("no")).isGreaterThan(10);
  }

  @Test
  void strongImpliesExpansionWhichImpliesWeakWhichImpliesEqualTraces() {
    for (int seed = 0; seed < 300 * SCALE; seed++) {
      RandomPairs pairs = new RandomPairs(new Random(seed * 31L + 5), 1);
      Finite one = pairs.process(5, FREE, true);
      Finite other = pairs.vary(one);
      String left = (seed % 2 == 0 ? one : other).toString();
      String right = (seed % 2 == 0 ? other : one).toString();
      StringBuilder answers = new StringBuilder();
      for (ProcessRelation relation :
          List.of(ProcessRelation.STRONG, ProcessRelation.EXPANSION, ProcessRelation.WEAK)) {
        answers.append(Checks.verdict(left, right, relation).answer().charAt(0));
      }
      CheckLimits limits = new CheckLimits(20_000, 20_000, 20);
      String traces =
          TraceCheck.verdict(Checks.system(left), Checks.system(right), true, limits).answer();
      answers.append(traces.charAt(0));
      assertThat(answers).as("%s against %s", left, right).matches("n*y*");
      if (Checks.verdict(left, right, ProcessRelation.STRONG) instanceof CheckVerdict.No no) {
        assertThat(no.witness().isPresent())
            .as("a trace for %s against %s", left, right)
            .isEqualTo(traces.equals("no"));
      }
      compared.merge(answers.toString(), 1, Integer::sum);
    }
    assertThat(compared).containsOnlyKeys("yyyy", "nyyy", "nnyy", "nnny", "nnnn");
  }

  private void agree(
      String left, String right, ProcessRelation relation, boolean ground, boolean holds) {
    String question =
        "%s%s of\n%s\nand\n%s".formatted(ground ? "ground " : "", relation, left, right);
    assertThat(question)
        .satisfies(
            any -> {
              ProcessCheck check = Checks.check(left, right, relation, ground);
              CheckVerdict verdict = check.verdict();
              assertThat(verdict.answer()).as(question).isEqualTo(holds ? "yes" : "no");
              for (boolean partitions : List.of(false, true)) {
                assertThat(
                        Checks.exhaustively(
                            left, right, relation, ground, partitions, new Effort(Checks.LIMITS)))
                    .as("with partitions %s: %s", partitions, question)
                    .isEqualTo(holds);
              }
              if (verdict instanceof CheckVerdict.No no) {
                assertThat(check.plays().of(no))
                    .as(question)
                    .allMatch(play -> play.events().isPresent());
              }
            });
    compared.merge(relation + " " + holds, 1, Integer::sum);
  }

  private void assertEachAnswerOccurred(int least) {
    System.out.println("Compared: " + compared);
    for (ProcessRelation relation : ProcessRelation.values()) {
      assertThat(compared.get(relation + " true")).isGreaterThan(least);
      assertThat(compared.get(relation + " false")).isGreaterThan(least);
    }
  }
}
