package work

var watchTasks []task

// watching is what a worker keeps between the steps of the Watch view.
type watching struct{}
