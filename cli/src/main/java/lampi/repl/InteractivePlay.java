package lampi.repl;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import lampi.calculus.lts.Replay;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.TraceValue;
import lampi.play.ContextPlayer;
import lampi.play.PlaySettings;
import lampi.play.PlayStrategies;
import lampi.play.Recording;
import lampi.play.TracedProcess;

/** {@code :play}: the user is the context of a running process, and chooses each action. */
public final class InteractivePlay {
  private static final String INSTRUCTIONS =
      "Give a number, or write an action, which may send data: @1(41, @2).\n"
          + "Or: undo, save FILE, done.";

  private final PlaySettings playSettings;
  private final TracedProcess subject;
  private final PrintStream out;
  private final PrintStream err;
  private ContextPlayer player;

  private InteractivePlay(
      PlaySettings playSettings, TracedProcess subject, PrintStream out, PrintStream err) {
    this.playSettings = playSettings;
    this.subject = subject;
    this.out = out;
    this.err = err;
    player = ContextPlayer.start(playSettings, subject, null);
  }

  /** Plays until the user is done, and says whether every answer could be followed. */
  public static boolean play(
      PlaySettings playSettings,
      TracedProcess subject,
      Console console,
      PrintStream out,
      PrintStream err) {
    InteractivePlay play = new InteractivePlay(playSettings, subject, out, err);
    try {
      return play.play(console);
    } finally {
      play.player.close();
    }
  }

  private boolean play(Console console) {
    boolean followed = true;
    if (console.isInteractive()) {
      out.println(INSTRUCTIONS);
    }
    showChoices();
    while (true) {
      out.flush();
      String answer = console.answer("play> ");
      if (answer == null || List.of("done", "quit", "q").contains(word(answer))) {
        return followed;
      }
      try {
        follow(answer.strip());
      } catch (BadInput e) {
        out.flush();
        err.println(e.getMessage());
        followed = false;
      }
    }
  }

  private static String word(String answer) {
    return answer.strip().replaceFirst("^:", "");
  }

  private void follow(String answer) {
    String word = word(answer);
    if (word.equals("undo")) {
      undo();
    } else if (word.matches("save(\\s.*)?")) {
      save(word.substring("save".length()).strip());
    } else if (word.matches("[0-9]+")) {
      perform(List.of(numbered(word)));
    } else if (word.matches("(?s).*[<(].*") && !answer.startsWith(":")) {
      perform(ActionScript.parse(Source.of("<play>", answer)).actions());
    } else if (word.isEmpty() || word.equals("help") || word.equals("?")) {
      out.println(INSTRUCTIONS);
    } else {
      throw new BadInput("`" + answer + "` is no move in a play.\n" + INSTRUCTIONS);
    }
  }

  private Action numbered(String digits) {
    List<Action> actions = player.actions();
    int number = digits.length() > 9 ? 0 : Integer.parseInt(digits);
    if (number < 1 || number > actions.size()) {
      throw new BadInput("there is no action " + digits);
    }
    return actions.get(number - 1);
  }

  private void perform(List<Action> actions) {
    int before = player.trace().size();
    try {
      for (Action action : actions) {
        if (!player.perform(action)) {
          throw new BadInput("the process refuses " + action.brief());
        }
      }
    } finally {
      if (player.trace().size() > before && !Thread.currentThread().isInterrupted()) {
        showChoices();
      }
    }
  }

  /** Undoes the last action. A run cannot go back, so a new run repeats all the others. */
  private void undo() {
    List<Action> trace = player.trace();
    if (trace.isEmpty()) {
      throw new BadInput("there is nothing to undo");
    }
    player.close();
    player = ContextPlayer.start(playSettings, subject, null);
    for (Action action : trace.subList(0, trace.size() - 1)) {
      if (!player.perform(action)) {
        out.println("This time the process chose otherwise, and refuses " + action.brief() + ".");
        break;
      }
    }
    showChoices();
  }

  /**
   * Saves the play by repeating its actions in a traced run. If that run makes other internal
   * choices and refuses one, only the visible actions are saved.
   */
  private void save(String name) {
    if (name.isEmpty()) {
      throw new BadInput("name a file, as in `save play.jsonl`");
    }
    Path file = ReplState.file(name);
    List<Action> trace = player.trace();
    Replay replay;
    try (Recording recording = new Recording(playSettings, subject, file, null, false)) {
      replay = PlayStrategies.along(trace, recording::start);
      recording.end(replay);
    }
    boolean whole = replay instanceof Replay.Accepted;
    if (!whole) {
      DumpRecorder.save(
          file, subject.run(playSettings.engine(), null, true), subject.program(), trace);
    }
    out.println("saved in " + file + (whole ? "" : ", without the internal steps"));
  }

  private void showChoices() {
    if (!player.trace().isEmpty()) {
      out.println("trace: " + Action.describeBriefly(player.trace()));
    }
    if (player.failure().isPresent()) {
      out.println("A thread has ended: " + player.ending().detail());
    }
    if (player.isCut()) {
      out.println(
          "A thread was dropped after " + playSettings.steps() + " steps (:set play-steps N).");
    }
    List<Action> actions = player.actions();
    int width = actions.stream().mapToInt(action -> action.brief().length()).max().orElse(0);
    for (int i = 0; i < actions.size(); i++) {
      String row = "%3d  %-" + width + "s   %s";
      out.println(row.formatted(i + 1, actions.get(i).brief(), meaning(actions.get(i))));
    }
    if (actions.isEmpty()) {
      out.println("No action is possible.");
    }
  }

  /** In an encoded term, a message of two names is a call: the argument and the continuation. */
  private String meaning(Action action) {
    boolean output = action.isOutput();
    var encoding = subject.encoding();
    if (encoding != null && action.values().size() == 2) {
      return "%s %s on %s, and %s for the result on %s"
          .formatted(
              output ? "it calls" : "you call",
              action.channel(),
              action.values().get(0).brief(TraceValue.BRIEF),
              output ? "waits" : "wait",
              action.values().get(1));
    } else if (encoding != null && !encoding.isLazy()) {
      return (output ? "it returns " : "you return ")
          + action.values().get(0).brief(TraceValue.BRIEF);
    }
    return (output ? "it sends on " : "you send on ") + action.channel();
  }
}
