%% A process for each name of a π process. A message is the list of its values.
-module(names).
-export([serve/1, await/0, channel/0, measure/2]).

%% A name whose one input is replicated: it spawns a handler for each message.
serve(Body) ->
    receive Values when is_list(Values) -> spawn(fun() -> Body(Values) end) end,
    serve(Body).

%% A name that is made before its input can be, because that mentions other new names.
await() ->
    receive {become, Input} -> Input() end.

%% A name in general, with a queue of messages and a queue of inputs.
channel() -> channel(queue:new(), queue:new()).

channel(Messages, Inputs) ->
    receive
        {replicated, Body} ->
            [self() ! Values || Values <- queue:to_list(Messages)],
            serve(Body);
        {once, Body} ->
            case queue:out(Messages) of
                {{value, Values}, Rest} -> Body(Values), channel(Rest, Inputs);
                {empty, _} -> channel(Messages, queue:in(Body, Inputs))
            end;
        Values ->
            case queue:out(Inputs) of
                {{value, Body}, Rest} -> Body(Values), channel(Messages, Rest);
                {empty, _} -> channel(queue:in(Values, Messages), Inputs)
            end
    end.

%% Runs the process so many times, and prints what it sends on the name p and the seconds that the
%% fastest run took.
measure(Main, Runs) ->
    register(p, self()),
    {Seconds, Result} = lists:min([run(Main) || _ <- lists:seq(1, Runs)]),
    io:format("~p ~p~n", [Result, Seconds]),
    halt().

%% Erlang never collects a process, so those that a run leaves are ended after it is timed.
run(Main) ->
    Before = processes(),
    Start = erlang:monotonic_time(microsecond),
    spawn(Main),
    receive [Result] ->
        Seconds = (erlang:monotonic_time(microsecond) - Start) / 1.0e6,
        [exit(Process, kill) || Process <- processes() -- Before],
        {Seconds, Result}
    end.
