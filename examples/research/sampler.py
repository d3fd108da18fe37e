"""A small algorithm for `millwright bench --program`: it dispatches the jobs in random orders and keeps the best plan.

It knows routes, a choice of machines, releases and downtime that work pauses for, and minimises the makespan.
On a shop with other rules, the checker will say which of them its plans break.
"""
import json
import random
import sys
import time


def fit(ready, duration, downtime):
    """The start and the end of work that is ready at the given time, and pauses for downtime."""
    start, end = ready, ready + duration
    for begin, finish in sorted(downtime):
        if begin <= start < finish:
            start, end = finish, finish + duration
        elif start < begin < end:
            end += finish - begin
    return start, end


def dispatch(jobs, downtime):
    """Places each operation, job by job, on the machine that ends it first."""
    free = dict.fromkeys(downtime, 0)
    entries = []
    for job in jobs:
        ready = job.get("release", 0)
        for operation in job["operations"]:
            options = []
            for index, mode in enumerate(operation["modes"]):
                machine = mode["machine"]
                start, end = fit(max(ready, free[machine]), mode["duration"], downtime[machine])
                options.append((end, start, index, machine))
            end, start, index, machine = min(options)
            entries.append({"job": job["id"], "operation": operation["id"], "mode": index,
                            "machine": machine, "setupStart": start, "start": start, "end": end})
            ready = free[machine] = end
    return entries


def main(problem_file, schedule_file, seed, seconds):
    deadline = time.monotonic() + float(seconds)
    random.seed(int(seed))
    with open(problem_file, encoding="utf-8") as file:
        problem = json.load(file)
    downtime = {resource["id"]: resource.get("downtime", []) for resource in problem["resources"]}
    jobs = problem["jobs"]
    best, least, evaluations = None, None, 0
    while best is None or time.monotonic() < deadline:
        random.shuffle(jobs)
        entries = dispatch(jobs, downtime)
        makespan = max(entry["end"] for entry in entries)
        evaluations += 1
        if best is None or makespan < least:
            best, least = entries, makespan
            print("best", makespan, evaluations, flush=True)
    print("evaluations", evaluations)
    with open(schedule_file, "w", encoding="utf-8") as file:
        json.dump({"format": "millwright-schedule/1", "operations": best}, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
