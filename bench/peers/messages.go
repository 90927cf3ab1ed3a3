// The programs of bench/programs/messages, with goroutines and channels. The file of the same name
// there says what each does. Usage: messages NAME SIZE
package main

import (
	"fmt"
	"os"
	"strconv"
	"sync"
)

// The capacity of a channel whose sender does not wait for an answer.
const streamCapacity = 128

var programs = map[string]func(size int) int{
	"pingpong":     pingPong,
	"ring":         ring,
	"counting":     counting,
	"forkjoin":     forkJoin,
	"alltoall":     allToAll,
	"chameneos":    chameneos,
	"philosophers": philosophers,
	"buffer":       buffer,
	"sieve":        sieve,
	"bank":         bank,
	"queue":        queue,
	"servers":      servers,
	"tree":         tree,
}

func main() {
	if len(os.Args) == 3 {
		size, err := strconv.Atoi(os.Args[2])
		if program, known := programs[os.Args[1]]; known && err == nil {
			fmt.Printf("p<%d>\n", program(size))
			return
		}
	}
	fmt.Fprintln(os.Stderr, "usage: messages NAME SIZE, as in: messages ring 1000")
	os.Exit(2)
}

func sum(count int, parts <-chan int) int {
	total := 0
	for ; count > 0; count-- {
		total += <-parts
	}
	return total
}

func produce(count int, to chan<- int) {
	for n := count; n > 0; n-- {
		to <- n
	}
}

func channels[T any](count, capacity int) []chan T {
	all := make([]chan T, count)
	for i := range all {
		all[i] = make(chan T, capacity)
	}
	return all
}

func increment(from <-chan int, to chan<- int) {
	for x := range from {
		to <- x + 1
	}
}

func pingPong(size int) int {
	ping, pong := make(chan int), make(chan int)
	go increment(ping, pong)
	x := 0
	for i := 0; i < size; i++ {
		ping <- x
		x = <-pong
	}
	return x
}

func ring(size int) int {
	stations := channels[int](101, 0)
	for i := 0; i < 100; i++ {
		go increment(stations[i], stations[i+1])
	}
	hops := 0
	for i := 0; i < size; i++ {
		stations[0] <- hops
		hops = <-stations[100]
	}
	return hops
}

// Closing the channel asks for the sum, so the counter needs no select.
func counting(size int) int {
	add, result := make(chan int, streamCapacity), make(chan int)
	go func() {
		total := 0
		for x := range add {
			total += x
		}
		result <- total
	}()
	produce(size, add)
	close(add)
	return <-result
}

func forkJoin(size int) int {
	inboxes, results := channels[int](8, streamCapacity), make(chan int, 8)
	for i, inbox := range inboxes {
		go func(hash int, inbox <-chan int) {
			for left := size; left > 0; left-- {
				hash = (hash*31 + <-inbox) % 1000003
			}
			results <- hash
		}(i, inbox)
	}
	for n := size; n > 0; n-- {
		for _, inbox := range inboxes {
			inbox <- n
		}
	}
	return sum(8, results)
}

// The channels have room for every ping and pong that can be under way, so no send blocks.
func allToAll(size int) int {
	const peers = 8
	pings, results := channels[chan<- int](peers, peers), make(chan int, peers)
	for i := range pings {
		go func(me int) {
			pong := make(chan int, 1)
			total, served := 0, 0
			for sent := 0; sent < size; sent++ {
				pings[(me+1+sent%(peers-1))%peers] <- pong
				for waiting := true; waiting; {
					select {
					case reply := <-pings[me]:
						reply <- served
						served++
					case x := <-pong:
						total += x
						waiting = false
					}
				}
			}
			results <- total
			for reply := range pings[me] {
				reply <- served
				served++
			}
		}(i)
	}
	return sum(peers, results)
}

func chameneos(size int) int {
	const creatures, stop = 10, 3
	type request struct {
		colour int
		reply  chan<- int
	}
	meet, results := make(chan request, creatures), make(chan int, creatures)
	for i := 1; i <= creatures; i++ {
		go func(colour int) {
			reply := make(chan int, 1)
			for met := 0; ; met++ {
				meet <- request{colour, reply}
				other := <-reply
				if other == stop {
					results <- met
					return
				}
				if other != colour {
					colour = 3 - colour - other
				}
			}
		}(i % 3)
	}
	for i := 0; i < size; i++ {
		first, second := <-meet, <-meet
		first.reply <- second.colour
		second.reply <- first.colour
	}
	for i := 0; i < creatures; i++ {
		(<-meet).reply <- stop
	}
	return sum(creatures, results)
}

func philosophers(size int) int {
	forks := channels[int](5, 1)
	for _, fork := range forks {
		fork <- 0
	}
	var full sync.WaitGroup
	for _, seat := range [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}} {
		full.Add(1)
		go func(first, second chan int) {
			defer full.Done()
			for i := 0; i < size; i++ {
				m, n := <-first, <-second
				first <- m + 1
				second <- n + 1
			}
		}(forks[seat[0]], forks[seat[1]])
	}
	full.Wait()
	uses := 0
	for _, fork := range forks {
		uses += <-fork
	}
	return uses
}

// A buffered channel is a bounded buffer, so no goroutine stands between the two sides.
func buffer(size int) int {
	places, results := make(chan int, 64), make(chan int, 4)
	for i := 0; i < 4; i++ {
		go produce(size, places)
		go func() { results <- sum(size, places) }()
	}
	return sum(4, results)
}

func sieve(size int) int {
	numbers := make(chan int, streamCapacity)
	go func(to chan<- int) {
		for n := 2; n <= size; n++ {
			to <- n
		}
		close(to)
	}(numbers)
	total := 0
	for {
		prime, more := <-numbers
		if !more {
			return total
		}
		total += prime
		rest := make(chan int, streamCapacity)
		go func(from <-chan int) {
			for n := range from {
				if n%prime != 0 {
					rest <- n
				}
			}
			close(rest)
		}(numbers)
		numbers = rest
	}
}

func bank(size int) int {
	const accounts = 100
	type credit struct {
		amount int
		done   chan<- struct{}
	}
	type debit struct {
		credit
		payee chan<- credit
	}
	debits, credits := channels[debit](accounts, 1), channels[credit](accounts, 1)
	audits := channels[int](accounts+1, 0)
	var finished sync.WaitGroup
	finished.Add(accounts)
	for i := 0; i < accounts; i++ {
		go func(i int) {
			balance := 100 * size
			for {
				select {
				case order := <-debits[i]:
					balance -= order.amount
					order.payee <- order.credit
				case order := <-credits[i]:
					balance += order.amount
					order.done <- struct{}{}
				case total := <-audits[i]:
					audits[i+1] <- total + (i+1)*balance
					return
				}
			}
		}(i)
		go func(i int) {
			defer finished.Done()
			done := make(chan struct{}, 1)
			for left := size; left > 0; left-- {
				debits[i] <- debit{credit{(i + 1) * left % 97, done}, credits[(i+1)%accounts]}
				<-done
			}
		}(i)
	}
	finished.Wait()
	audits[0] <- 0
	return <-audits[accounts]
}

func queue(size int) int {
	jobs, results := make(chan int, streamCapacity), make(chan int, streamCapacity)
	for i := 0; i < 8; i++ {
		go func() {
			for x := range jobs {
				for turns := 25000; turns > 0; turns-- {
					x = (x*31 + turns) % 1000003
				}
				results <- x
			}
		}()
	}
	go produce(size, jobs)
	return sum(size, results)
}

func servers(size int) int {
	const groups, clients = 8, 2
	results := make(chan int, groups*clients)
	for i := 0; i < groups; i++ {
		requests := make(chan chan<- int, clients)
		go func() {
			served := 0
			for reply := range requests {
				reply <- served
				served++
			}
		}()
		for j := 0; j < clients; j++ {
			go func() {
				reply, total := make(chan int, 1), 0
				for left := size; left > 0; left-- {
					requests <- reply
					total += <-reply
				}
				results <- total
			}()
		}
	}
	return sum(groups*clients, results)
}

func tree(size int) int {
	root, total := make(chan int, 1), 0
	for i := 0; i < size; i++ {
		go node(0, 1000000, root)
		total += <-root
	}
	return total
}

func node(first, leaves int, parent chan<- int) {
	if leaves == 1 {
		parent <- first
		return
	}
	sums := make(chan int, 10)
	for i := 0; i < 10; i++ {
		go node(first+i*(leaves/10), leaves/10, sums)
	}
	parent <- sum(10, sums)
}
