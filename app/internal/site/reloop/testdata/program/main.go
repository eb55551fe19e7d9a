// This program leaves and re-enters functions in every way that Go can, from within loops.
package main

import "runtime"

func main() {
	println("goroutines", pingPong(40))
	println("stack", deep(3000))
	println("collector", garbage())
	println("recovered", recoveries())
	println("deferred", deferInLoop([]int{1, 2, 3}))
	println("goto", tangle(7), tangle(8))
}

// pingPong resumes in an outer loop, in an inner one, and between two inner ones.
func pingPong(rounds int) (sum int) {
	there, back := make(chan int), make(chan int)
	go func() {
		for n := range there {
			back <- 3*n + 1
		}
	}()
rounds:
	for i := range rounds {
		for j := range i {
			there <- i ^ j
			sum += <-back
			if sum%11 == 0 {
				continue rounds
			}
		}
		runtime.Gosched()
		for j := i; j > 0; j /= 2 {
			sum += j
		}
	}
	return sum
}

func deep(levels int) (sum int) {
	for i := range min(levels, 3) {
		if i == levels%2 {
			sum += deep(levels - 1)
		}
		sum += i
	}
	return sum
}

func garbage() (kept int) {
	byKey := map[int][]int{}
	for i := range 300 {
		byKey[i%7] = append(make([]int, i), i)
		if i%100 == 0 {
			runtime.GC()
		}
	}
	for _, values := range byKey {
		kept += values[len(values)-1]
	}
	return kept
}

func recoveries() (sum int) {
	for kind := range 5 {
		sum = 10*sum + fail(kind, []int{1, 2, 3}, nil)
	}
	return sum
}

func fail(kind int, values []int, pointer *int) (reached int) {
	defer func() {
		if recover() != nil {
			reached += 5
		}
	}()
	for i := range 4 {
		reached = i
		switch {
		case kind == 0:
			values[i]++
		case kind == 1 && i == 2:
			*pointer++
		case kind == 2:
			values[0] /= 1 - i
		case kind == 3:
			panic("on purpose")
		}
	}
	return reached
}

// deferInLoop has defers that the compiler cannot write out in line.
func deferInLoop(values []int) (sum int) {
	for i := range 5 {
		defer func() {
			if recover() != nil {
				sum *= 10
			}
			sum += i
		}()
		sum += values[i]
	}
	return -1
}

func tangle(n int) (steps int) {
	if n%2 == 0 {
		goto second
	}
first:
	steps += n
second:
	n--
	steps *= 2
	if n > 0 {
		goto first
	}
	return steps
}
