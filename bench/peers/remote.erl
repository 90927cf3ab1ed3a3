%% A stream and a round trip between two distributed Erlang nodes. It prints the result and the
%% median of three warm times in seconds. This node starts the other, which ends with it.
%%
%% No epmd is used: the other node listens on PORT of 127.0.0.1, and this one does not listen.
%% Usage: erl -noshell -name first@127.0.0.1 -setcookie COOKIE -start_epmd false -dist_listen false
%%          -erl_epmd_port PORT -run remote main NAME SIZE
-module(remote).
-export([main/1, counting/2, trips/2]).

main([Name, Size]) ->
    Node = start_second_node(),
    Run = fun() -> timer:tc(?MODULE, list_to_atom(Name), [Node, list_to_integer(Size)]) end,
    {_, Result} = Run(),
    [{_, Result}, {Median, Result}, {_, Result}] = lists:sort([Run(), Run(), Run()]),
    io:format("p<~b> ~f~n", [Result, Median / 1.0e6]),
    halt().

start_second_node() ->
    {ok, [[Port]]} = init:get_argument(erl_epmd_port),
    Arguments = ["+S", integer_to_list(erlang:system_info(schedulers)),
                 "-setcookie", atom_to_list(erlang:get_cookie()),
                 "-start_epmd", "false", "-erl_epmd_port", Port,
                 "-kernel", "inet_dist_use_interface", "{127,0,0,1}"],
    {ok, _, Node} = peer:start_link(#{name => second, host => "127.0.0.1", longnames => true,
                                      connection => standard_io, args => Arguments}),
    true = net_kernel:connect_node(Node),
    Node.

%% The counter's mailbox may grow long, and so is kept out of its garbage collections.
counting(Node, Size) ->
    Parent = self(),
    Counter = spawn_opt(Node, fun() -> Parent ! sum(Size, 0) end,
                        [link, {message_queue_data, off_heap}]),
    produce(Size, Counter),
    sum(1, 0).

produce(0, _) -> ok;
produce(N, Counter) -> Counter ! N, produce(N - 1, Counter).

sum(0, Total) -> Total;
sum(Left, Total) -> receive X when is_integer(X) -> sum(Left - 1, Total + X) end.

trips(Node, Size) ->
    Parent = self(),
    travel(Size, 0, spawn_link(Node, fun() -> double(Size, Parent) end)).

travel(0, Total, _) -> Total;
travel(N, Total, There) ->
    There ! N,
    receive X when is_integer(X) -> travel(N - 1, Total + X, There) end.

double(0, _) -> ok;
double(Left, Back) -> receive X when is_integer(X) -> Back ! 2 * X, double(Left - 1, Back) end.
