%% The programs of bench/programs/messages, with Erlang's processes. The file of the same name there
%% says what each does. Usage: erl +P 2000000 -noshell -run messages main NAME SIZE
-module(messages).
-export([main/1, pingpong/1, ring/1, counting/1, forkjoin/1, alltoall/1, chameneos/1,
         philosophers/1, buffer/1, sieve/1, bank/1, queue/1, servers/1, tree/1]).

main([Name, Size]) ->
    Program = list_to_atom(Name),
    io:format("p<~b>~n", [?MODULE:Program(list_to_integer(Size))]),
    halt().

%% Starts a process that sends the value of Work to its parent.
fork(Work) ->
    Parent = self(),
    spawn(fun() -> Parent ! Work() end).

sum(Count) -> sum(Count, 0).

sum(0, Total) -> Total;
sum(Left, Total) -> receive X when is_integer(X) -> sum(Left - 1, Total + X) end.

%% Starts a process whose mailbox may grow long, and so is kept out of its garbage collections.
spawn_consumer(Body) -> spawn_opt(Body, [{message_queue_data, off_heap}]).

%% Ping-pong and thread ring

pingpong(Size) -> laps(Size, 0, stations(1, self())).

ring(Size) -> laps(Size, 0, stations(100, self())).

stations(0, Next) -> Next;
stations(N, Next) -> stations(N - 1, spawn(fun() -> station(Next) end)).

station(Next) -> receive Hops -> Next ! Hops + 1, station(Next) end.

laps(0, Hops, _) -> Hops;
laps(Left, Hops, First) ->
    First ! Hops,
    receive More -> laps(Left - 1, More, First) end.

%% Counting

counting(Size) ->
    Counter = spawn_consumer(fun() -> counter(0) end),
    deal(Size, [Counter]),
    Counter ! {read, self()},
    sum(1).

counter(Total) ->
    receive
        {read, From} -> From ! Total;
        X -> counter(Total + X)
    end.

%% Sends each number from N down to 1 to each of the processes.
deal(N, Processes) -> deal(N, Processes, Processes).

deal(0, _, _) -> ok;
deal(N, [], All) -> deal(N - 1, All, All);
deal(N, [Process | Rest], All) -> Process ! N, deal(N, Rest, All).

%% Fork-join

forkjoin(Size) ->
    Main = self(),
    deal(Size, [spawn_consumer(fun() -> Main ! hash(Size, I) end) || I <- lists:seq(0, 7)]),
    sum(8).

hash(0, Hash) -> Hash;
hash(Left, Hash) -> receive X -> hash(Left - 1, (Hash * 31 + X) rem 1000003) end.

%% All-to-all

alltoall(Size) ->
    Main = self(),
    Start = fun() -> receive {others, Others} -> ping(0, Size, 0, 0, Others, Main) end end,
    Peers = [spawn(Start) || _ <- lists:seq(1, 8)],
    [begin
         {Before, [Peer | After]} = lists:split(I, Peers),
         Peer ! {others, list_to_tuple(After ++ Before)}
     end || I <- lists:seq(0, 7)],
    sum(8).

ping(Size, Size, Total, Served, _, Main) -> Main ! Total, server(Served);
ping(Sent, Size, Total, Served, Others, Main) ->
    element(Sent rem 7 + 1, Others) ! self(),
    await_pong(Sent + 1, Size, Total, Served, Others, Main).

await_pong(Sent, Size, Total, Served, Others, Main) ->
    receive
        From when is_pid(From) ->
            From ! Served,
            await_pong(Sent, Size, Total, Served + 1, Others, Main);
        X -> ping(Sent, Size, Total + X, Served, Others, Main)
    end.

%% Chameneos

chameneos(Size) ->
    Broker = spawn(fun() -> broker(Size) end),
    [fork(fun() -> creature(I rem 3, 0, Broker) end) || I <- lists:seq(1, 10)],
    sum(10).

broker(0) -> receive {_, From} -> From ! stop, broker(0) end;
broker(Left) ->
    receive {C, First} -> receive {D, Second} -> First ! D, Second ! C end end,
    broker(Left - 1).

creature(Colour, Met, Broker) ->
    Broker ! {Colour, self()},
    receive
        stop -> Met;
        Colour -> creature(Colour, Met + 1, Broker);
        Other -> creature(3 - Colour - Other, Met + 1, Broker)
    end.

%% Philosophers. An arbiter holds the forks, and a set of forks is a bit mask.

philosophers(Size) ->
    Arbiter = fork(fun() -> arbiter(10 * Size, 0, 0, []) end),
    [spawn(fun() -> philosopher(Size, Forks, Arbiter) end)
     || Forks <- [2#00011, 2#00110, 2#01100, 2#11000, 2#10001]],
    sum(1).

philosopher(0, _, _) -> ok;
philosopher(Left, Forks, Arbiter) ->
    Arbiter ! {take, Forks, self()},
    receive eat -> Arbiter ! {put, Forks} end,
    philosopher(Left - 1, Forks, Arbiter).

arbiter(Uses, Uses, _, _) -> Uses;
arbiter(Wanted, Uses, Taken, Hungry) ->
    receive
        {take, Forks, From} when Forks band Taken =:= 0 ->
            From ! eat,
            arbiter(Wanted, Uses, Taken bor Forks, Hungry);
        {take, Forks, From} -> arbiter(Wanted, Uses, Taken, Hungry ++ [{Forks, From}]);
        {put, Forks} ->
            {NowTaken, StillHungry} = grant(Hungry, Taken bxor Forks, []),
            arbiter(Wanted, Uses + 2, NowTaken, StillHungry)
    end.

grant([], Taken, Hungry) -> {Taken, lists:reverse(Hungry)};
grant([{Forks, From} | Rest], Taken, Hungry) when Forks band Taken =:= 0 ->
    From ! eat,
    grant(Rest, Taken bor Forks, Hungry);
grant([Request | Rest], Taken, Hungry) -> grant(Rest, Taken, [Request | Hungry]).

%% Bounded buffer. A request that cannot be served yet stays in the mailbox.

buffer(Size) ->
    Buffer = spawn(fun() -> holding(0, queue:new()) end),
    [begin
         spawn(fun() -> producer(Size, Buffer) end),
         fork(fun() -> consumer(Size, 0, Buffer) end)
     end || _ <- lists:seq(1, 4)],
    sum(4).

holding(Count, Items) ->
    receive
        {put, X, From} when Count < 64 ->
            From ! ok,
            holding(Count + 1, queue:in(X, Items));
        {get, From} when Count > 0 ->
            {{value, X}, Rest} = queue:out(Items),
            From ! X,
            holding(Count - 1, Rest)
    end.

producer(0, _) -> ok;
producer(N, Buffer) ->
    Buffer ! {put, N, self()},
    receive ok -> producer(N - 1, Buffer) end.

consumer(0, Total, _) -> Total;
consumer(Left, Total, Buffer) ->
    Buffer ! {get, self()},
    receive X -> consumer(Left - 1, Total + X, Buffer) end.

%% Sieve. The last stage becomes the filter of the first number that reaches it.

sieve(Size) ->
    Main = self(),
    count(2, Size, spawn_consumer(fun() -> last_stage(0, Main) end)),
    sum(1).

count(N, Size, To) when N > Size -> To ! 0;
count(N, Size, To) -> To ! N, count(N + 1, Size, To).

last_stage(Total, Main) ->
    receive
        0 -> Main ! Total;
        Prime -> filter(Prime, spawn_consumer(fun() -> last_stage(Total + Prime, Main) end))
    end.

filter(Prime, To) ->
    receive
        0 -> To ! 0;
        N when N rem Prime =:= 0 -> filter(Prime, To);
        N -> To ! N, filter(Prime, To)
    end.

%% Bank transfers

bank(Size) ->
    Ids = lists:seq(1, 100),
    Accounts = [spawn(fun() -> account(Id, 100 * Size) end) || Id <- Ids],
    Payees = tl(Accounts) ++ [hd(Accounts)],
    [fork(fun() -> owner(Id, Size, Account, Payee) end)
     || {Id, Account, Payee} <- lists:zip3(Ids, Accounts, Payees)],
    sum(100),
    [Account ! {audit, self()} || Account <- Accounts],
    sum(100).

account(Id, Balance) ->
    receive
        {debit, Amount, Payee, Owner} ->
            Payee ! {credit, Amount, Owner},
            account(Id, Balance - Amount);
        {credit, Amount, Owner} ->
            Owner ! done,
            account(Id, Balance + Amount);
        {audit, From} -> From ! Id * Balance
    end.

owner(_, 0, _, _) -> 0;
owner(Id, Left, Account, Payee) ->
    Account ! {debit, Id * Left rem 97, Payee, self()},
    receive done -> owner(Id, Left - 1, Account, Payee) end.

%% Work queue. Processes cannot share a mailbox, so a worker's result asks for its next job.

queue(Size) ->
    Main = self(),
    [spawn(fun() -> worker(0, Main) end) || _ <- lists:seq(1, 8)],
    dispatch(Size, 0).

%% Each worker's first result is 0, so there are eight more results than jobs.
dispatch(-8, Total) -> Total;
dispatch(Job, Total) ->
    receive {X, Worker} ->
        Job > 0 andalso (Worker ! Job),
        dispatch(Job - 1, Total + X)
    end.

worker(Result, Main) ->
    Main ! {Result, self()},
    receive Seed -> worker(loop(25000, Seed), Main) end.

loop(0, X) -> X;
loop(Turns, X) -> loop(Turns - 1, (X * 31 + Turns) rem 1000003).

%% Separate clients and servers

servers(Size) ->
    Servers = [spawn(fun() -> server(0) end) || _ <- lists:seq(1, 8)],
    [fork(fun() -> client(Size, 0, Server) end) || Server <- Servers, _ <- [1, 2]],
    sum(16).

server(Served) -> receive From -> From ! Served, server(Served + 1) end.

client(0, Total, _) -> Total;
client(Left, Total, Server) ->
    Server ! self(),
    receive X -> client(Left - 1, Total + X, Server) end.

%% Tree

tree(Size) ->
    Tree = fun() -> fork(fun() -> subtree(0, 1000000) end), sum(1) end,
    lists:sum([Tree() || _ <- lists:seq(1, Size)]).

subtree(First, 1) -> First;
subtree(First, Leaves) ->
    Each = Leaves div 10,
    [fork(fun() -> subtree(First + I * Each, Each) end) || I <- lists:seq(0, 9)],
    sum(10).
