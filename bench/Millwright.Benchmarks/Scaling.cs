namespace Millwright.Benchmarks;

/// <summary>Counts the moves of two threads in one run against those of two runs side by side, and prints them.</summary>
internal static class Scaling
{
    public static void Run(IEnumerable<string> files)
    {
        foreach (var file in files)
        {
            var problem = ProblemFile.Read(file);
            long Moves(int threads, int seed) =>
                new AutoSolver().Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(2), Threads = threads, Seed = seed }).Iterations;
            Moves(2, 0);
            long together = 0, apart = 0;
            for (var seed = 1; seed < 5; seed += 2)
            {
                together += Moves(2, seed);
                var other = Task.Factory.StartNew(() => Moves(1, seed + 1), TaskCreationOptions.LongRunning);
                apart += Moves(1, seed) + other.Result;
            }

            Console.WriteLine(
                $"{Path.GetFileName(file)}: {together / 4} moves/s on two threads, {100 * together / apart} % of two separate runs");
        }
    }
}
