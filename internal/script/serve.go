package script

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const (
	childVariable = "STEPMARK_SCRIPT_CHILD"
	greeting      = "stepmark script child\n"
	announcement  = "at script line"
	watchInterval = 2 * time.Millisecond
	// stopGrace is how long a cancelled script gets to stop by itself.
	stopGrace = 25 * time.Millisecond
)

// init takes a child over before main, so that any program that imports this
// package can be one, test binaries included.
func init() {
	if os.Getenv(childVariable) == "" {
		return
	}
	// A signal to the whole process group must leave the parent able to finish
	// the grading that it has begun.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	limitMemory()
	// The goroutine that runs init is tied to its thread, which slows every hand-over.
	go func() {
		if err := serve(os.Stdin, os.Stdout); err != nil && !errors.Is(err, io.EOF) {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		os.Exit(0)
	}()
	select {}
}

// serve answers requests until its input closes or a script breaks a limit.
func serve(input io.Reader, output io.Writer) error {
	if _, err := io.WriteString(output, greeting); err != nil {
		return err
	}
	requests, replies := gob.NewDecoder(input), gob.NewEncoder(output)
	for {
		var q request
		if err := requests.Decode(&q); err != nil {
			return err
		}
		answer := watch(&q)
		if err := replies.Encode(answer); err != nil || answer.Retire {
			return err
		}
	}
}

// watch answers a request while keeping an eye on the clock and on memory.
func watch(q *request) *reply {
	in := newInterpreter(q)
	if q.Announce {
		in.announce = func(line int) {
			exitIfOutOfMemory() // while the last line announced is still the one to blame
			fmt.Fprintln(os.Stderr, announcement, line)
		}
	}
	done := make(chan *reply, 1)
	go func() { done <- in.answer() }()
	ticker, start := time.NewTicker(watchInterval), time.Now()
	defer ticker.Stop()
	for {
		select {
		case answer := <-done:
			exitIfOutOfMemory()
			// What one script has taken must not count against the next.
			answer.Retire = peakMemory() > maxMemory/4
			return answer
		case <-ticker.C:
			exitIfOutOfMemory()
			if time.Since(start) > q.Time {
				return abandon(in, done, tooSlow(q.Time))
			}
		}
	}
}

// abandon finds the line at which a script ran out of time. The child then ends.
func abandon(in *interpreter, done <-chan *reply, cause string) (answer *reply) {
	answer = &reply{Failure: &failure{Cause: cause, Limit: true}, Retire: true}
	in.thread.Cancel(cause)
	select {
	case stopped := <-done:
		if stopped.Failure != nil {
			answer.Failure.Line = stopped.Failure.Line
		}
	case <-time.After(stopGrace):
		// The script is held within one operation, so its stack stands still. If it
		// moves on just now, all that is lost is the line.
		defer func() { _ = recover() }()
		answer.Failure.Line = lineOf(in.thread.CallStack())
	}
	return answer
}
