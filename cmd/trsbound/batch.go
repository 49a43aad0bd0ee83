package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/batch"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
)

const (
	batchGrace      = 3 * time.Second
	interruptedCode = 130
)

func batchCommand() *cli.Command {
	const forProve = "passed to prove:"
	return &cli.Command{
		Name:      "batch",
		Usage:     "prove many problems, each in its own process",
		ArgsUsage: "FOLDER|LIST.txt|PROBLEM...",
		Description: "Appends one JSON line per problem to the result file. Problems that it already has are skipped\n" +
			"unless their files have changed, so the same command resumes after an interruption.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "results", Aliases: []string{"o"}, Value: "results.jsonl", TakesFile: true, Usage: "append to `FILE`"},
			&cli.StringFlag{Name: "certs", TakesFile: true, DefaultText: "the result file's name with .certs", Usage: "keep certificates in `FOLDER`, or none if it is ''"},
			&cli.IntFlag{Name: "parallel", DefaultText: "cores divided by --jobs", Usage: "run `N` problems at once"},
			&cli.StringFlag{Name: "timeout", Value: "60s", Usage: "`TIME` for each problem, such as 500ms, 2m or 30 (seconds)"},
			&cli.IntFlag{Name: "memory", Value: 2048, Usage: "memory for each problem, in `MiB`"},
			&cli.StringFlag{Name: "shard", Usage: "run only part `I/N` of the problems, with I from 1"},
			&cli.IntFlag{Name: "sample", DefaultText: "all", Usage: "run about one problem in `N`, chosen by its name"},
			&cli.Uint64Flag{Name: "shuffle", DefaultText: "off", Usage: "shuffle rules and rename symbols first, by `SEED`"},
			&cli.StringFlag{Name: "category", DefaultText: "from the file, else from a folder's name",
				Usage: "`CATEGORY`: rci, rc, rcp, dci or dc"},
			&cli.IntFlag{Category: forProve, Name: "jobs", Value: 1, Usage: "`N` attempts at once for each problem"},
			&cli.BoolFlag{Category: forProve, Name: "ceta", Usage: "use only steps that CeTA certifies"},
			&cli.BoolFlag{Category: forProve, Name: "termination", Usage: "also look for FINITE, and let answers say INF and FINITE"},
			&cli.StringFlag{Category: forProve, Name: "cpf", Usage: "CPF `VERSION`: 3 or 2"},
			&cli.StringFlag{Category: forProve, Name: "solver", Usage: "`SOLVER`: auto, builtin, cadical or z3"},
			&cli.StringFlag{Category: forProve, Name: "max-degree", Usage: "look for upper bounds up to `DEGREE`"},
			&cli.StringSliceFlag{Category: forProve, Name: "without", Usage: "leave out these `TECHNIQUES`"},
			&cli.StringSliceFlag{Category: forProve, Name: "only", Usage: "use only these `TECHNIQUES`"},
		},
		Action: runBatch,
	}
}

func runBatch(c *cli.Context) error {
	b, err := batchFromFlags(c)
	if err != nil {
		return err
	}
	tasks, err := batchTasks(c, b.Certificates)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	status := newTallyLine(c.App.ErrWriter)
	b.Progress = func(tally batch.Tally) {
		line := tally.String()
		if remaining := tally.Remaining(); remaining > 0 {
			line += fmt.Sprintf(", %s left", remaining)
		}
		status.show(line)
	}
	b.Remark = func(file, text string) {
		status.show("")
		remark(c, "%s", file+": "+text)
	}
	tally, err := b.Run(ctx, tasks, c.String("results"))
	status.show("")
	if err != nil && ctx.Err() != nil || errors.Is(err, batch.ErrUnfinished) {
		return cli.Exit(fmt.Sprintf("interrupted at %s; the same command resumes", tally), interruptedCode)
	}
	if err != nil {
		return err
	}
	fmt.Fprintln(c.App.Writer, tally)
	if tally.Resumed > 0 {
		fmt.Fprintf(c.App.Writer, "%d of them were in %s already\n", tally.Resumed, c.String("results"))
	}
	if tally.Changed > 0 {
		fmt.Fprintf(c.App.Writer, "%d of them were run again, since their files had changed\n", tally.Changed)
	}
	if tally.Unverified > 0 {
		remark(c, "%s", fmt.Sprintf("%d earlier results have no checksum, so a change to their files goes unnoticed", tally.Unverified))
	}
	if tally.Failed > 0 {
		return cli.Exit(fmt.Sprintf("some runs failed: `trsbound compare %s` says why", c.String("results")), 1)
	}
	return nil
}

func batchFromFlags(c *cli.Context) (batch.Batch, error) {
	for _, name := range []string{"jobs", "parallel", "memory", "sample"} {
		if c.IsSet(name) && (c.Int(name) < 1 || c.Int(name) > 1<<30) {
			return batch.Batch{}, fmt.Errorf("--%s must be between 1 and %d", name, 1<<30)
		}
	}
	timeout, err := parseTimeLimit(c.String("timeout"))
	if err != nil {
		return batch.Batch{}, err
	}
	program, err := os.Executable()
	b := batch.Batch{
		Program:      program,
		Version:      cliutil.Version(),
		Grace:        batchGrace,
		Parallel:     c.Int("parallel"),
		Certificates: c.String("certs"),
		Settings: results.Settings{
			TimeoutSeconds: timeout.Seconds(),
			MemoryBytes:    int64(c.Int("memory")) << 20,
			Flags:          batchProveFlags(c),
		},
	}
	if !c.IsSet("parallel") {
		b.Parallel = max(1, runtime.GOMAXPROCS(0)/c.Int("jobs"))
	}
	if file := c.String("results"); !c.IsSet("certs") {
		b.Certificates = strings.TrimSuffix(file, filepath.Ext(file)) + ".certs"
	}
	if c.IsSet("shuffle") {
		b.Shuffle = new(c.Uint64("shuffle"))
	}
	return b, err
}

func batchProveFlags(c *cli.Context) []string {
	flags := []string{fmt.Sprintf("--jobs=%d", c.Int("jobs"))}
	for _, name := range []string{"ceta", "termination"} {
		if c.Bool(name) {
			flags = append(flags, "--"+name)
		}
	}
	for _, name := range []string{"cpf", "solver", "max-degree"} {
		if c.IsSet(name) {
			flags = append(flags, "--"+name+"="+c.String(name))
		}
	}
	for _, name := range []string{"without", "only"} {
		if c.IsSet(name) {
			flags = append(flags, "--"+name+"="+strings.Join(c.StringSlice(name), ","))
		}
	}
	return flags
}

func batchTasks(c *cli.Context, certificates string) (tasks []batch.Task, err error) {
	if !c.Args().Present() {
		return nil, errors.New("batch needs a folder, a list of problems or a problem file")
	}
	finder := batch.Finder{Skip: certificates, Remark: func(file, text string) { remark(c, "%s", file+": "+text) }}
	if finder.Category, err = chosenCategory(c); err != nil {
		return nil, err
	}
	if tasks, err = finder.Find(c.Args().Slice()); err != nil {
		return nil, err
	}
	inputs := c.Args().Slice()
	for _, task := range tasks {
		inputs = append(inputs, task.File)
	}
	if err := atomicfile.NewInputs(inputs...).Spare(c.String("results")); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(tasks, func(t batch.Task) bool { return t.Guessed }); i >= 0 {
		fmt.Fprintf(c.App.ErrWriter, "using rci for problems that name no category, such as %s; --category chooses another\n", tasks[i].File)
	}
	if c.IsSet("sample") {
		if tasks = batch.Sample(tasks, c.Int("sample")); len(tasks) == 0 {
			return nil, fmt.Errorf("--sample %d leaves no problem", c.Int("sample"))
		}
	}
	if c.IsSet("shard") {
		return batch.Shard(tasks, c.String("shard"))
	}
	return tasks, nil
}
