package lampi.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.runtime.Eventually;

/** A part that notes each call to it as a line of text. */
public final class RecordingPart implements RunPart {
  public final Transport transport;
  public volatile BiConsumer<Integer, byte[]> onMessage;
  private final Queue<String> calls = new ConcurrentLinkedQueue<>();

  public RecordingPart(Transport transport) {
    this.transport = transport;
    this.onMessage = (from, message) -> calls.add(from + ": " + new String(message, UTF_8));
  }

  public void say(int part, String text) {
    transport.send(part, text.getBytes(UTF_8));
  }

  public List<String> calls() {
    return List.copyOf(calls);
  }

  public boolean heard(String start) {
    return calls.stream().anyMatch(call -> call.startsWith(start));
  }

  public void await(String start) {
    Eventually.holds("part " + transport.self() + " heard `" + start + "`", () -> heard(start));
  }

  @Override
  public void joined(int part, String node) {
    calls.add("joined " + part + " " + node);
  }

  @Override
  public void receive(int from, byte[] message) {
    onMessage.accept(from, message);
  }

  @Override
  public void drained() {
    calls.add("drained");
  }

  @Override
  public void leaving() {
    calls.add("leaving");
  }

  @Override
  public void lost(int part, String cause) {
    calls.add("lost " + part + " " + cause);
  }

  @Override
  public Load load() {
    return new Load(7, calls.size());
  }

  @Override
  public void close() {
    calls.add("closed");
  }
}
