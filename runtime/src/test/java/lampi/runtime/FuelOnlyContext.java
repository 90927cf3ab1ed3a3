package lampi.runtime;

import lampi.runtime.routine.Closure;
import lampi.runtime.routine.ExecutionContext;
import lampi.runtime.routine.RoutineTable;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;

/** Lets a test call compiled functions directly. It has fuel, and neither channels nor threads. */
final class FuelOnlyContext extends ExecutionContext {
  FuelOnlyContext(RoutineTable routines, int fuel) {
    super(routines);
    this.fuel = fuel;
  }

  @Override
  public Object freeName(int index) {
    throw new AssertionError();
  }

  @Override
  public Object newName(Place place) {
    throw new AssertionError();
  }

  @Override
  public void send(Object subject, Object message, Closure next, Place place) {
    throw new AssertionError();
  }

  @Override
  public void receive(Object subject, Closure next, Place place) {
    throw new AssertionError();
  }

  @Override
  public boolean mayCommunicate(Object subject, boolean output) {
    throw new AssertionError();
  }

  @Override
  public long pick(long bits) {
    throw new AssertionError();
  }

  @Override
  public Object take(Object subject, long length) {
    throw new AssertionError();
  }

  @Override
  public boolean give(Object subject, Object message) {
    throw new AssertionError();
  }

  @Override
  public Object newChoice(Place place) {
    throw new AssertionError();
  }

  @Override
  public void addBranch(Object choice, Object subject, Object message, Closure next, Place place) {
    throw new AssertionError();
  }

  @Override
  public void choose(Object choice) {
    throw new AssertionError();
  }

  @Override
  protected boolean refuel() {
    return false;
  }

  @Override
  protected boolean extendTurn() {
    return false;
  }

  @Override
  protected void schedule(Work work) {
    throw new AssertionError();
  }

  @Override
  protected void countWaiting(Place place, int change) {
    throw new AssertionError();
  }
}
