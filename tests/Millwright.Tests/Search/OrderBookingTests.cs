using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Booking;
using Millwright.Search.Starting;
using Millwright.Search.Timing;

namespace Millwright.Tests.Search;

public class OrderBookingTests
{
    [Fact]
    public void Random_shops_that_book_give_checked_plans_and_go_on_from_them()
    {
        var booked = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = (seed % 2 == 0 ? RandomShop.Make(seed, hardLimits: false) : RandomShop.Dated(seed, hardLimits: false)).Times(9);
            var (table, first) = Dispatched(problem);
            if (!OrderBooking.Suits(table.Shop, first))
                continue;
            booked++;
            var iterations = 30 * table.Shop.OperationCount;
            var options = new SolveOptions { Iterations = iterations, Threads = 1 + (seed % 3 / 2), SelfCheck = seed % 5 == 0 };
            var cold = new AutoSolver().Solve(problem, options).Schedule!;
            var warm = new AutoSolver().Solve(problem, options with { Start = cold }).Schedule!;
            Assert.True(Checker.Check(problem, cold).IsValid && Checker.Check(problem, warm).IsValid, $"seed {seed}");
            Assert.True(warm.Objective <= cold.Objective, $"seed {seed}");
        }

        Assert.InRange(booked, 25, 150);
    }

    [Theory]
    [InlineData(Pauses.Always, 12, 22)]
    [InlineData(Pauses.Never, 10, 18)]
    public void An_order_ends_as_near_its_due_date_as_a_break_allows(Pauses pauses, int begin, int end)
    {
        var problem = OneMachine(orders: 1, due: 22).WithOperations(operation => operation with { Pauses = pauses })
            .WithResources(machine => machine with { Downtime = [new(18, 20)] });
        var booking = Settle(problem, rounds: 1)[0];
        Assert.Equal((begin, end), (booking.Begin, booking.End));
    }

    [Fact]
    public void Prices_part_orders_that_want_the_same_hours()
    {
        var ends = Settle(OneMachine(orders: 3, due: 60), rounds: 200).Select(booking => booking.End).Order().ToArray();
        Assert.All([ends[1] - ends[0], ends[2] - ends[1]], gap => Assert.InRange(gap, 8, 9));
        Assert.InRange(ends[1], 58, 62);
    }

    [Fact]
    public void A_service_books_the_fitters_hours_before_the_limit_is_reached()
    {
        // The orders want to run from 36 to 60, and the press manages only two of them unserviced.
        var problem = OneMachine(orders: 3, due: 60);
        var wear = new Wear { Limit = 24, Age = 8, Strict = true, Service = [new(0, 4)], Needs = [["fitter"]] };
        problem = problem with { Resources = [new("press") { Wear = wear }, new("fitter") { Downtime = [new(0, 10), new(14, 500)] }] };
        var ((table, first), rng) = (Dispatched(problem), new Rng(1));
        var offers = new Offers(table, first, rng);
        var book = new OrderBook(table.Shop, offers);
        var maintenance = new MaintenanceBook(table.Shop, offers, book, rng);
        Assert.All(table.Shop.Orders, order => Assert.True(book.Rebook(order, offers.Horizon, rng)));

        maintenance.Rebook(share: 1);

        var service = Assert.Single(maintenance.Bookings).Booking;
        Assert.Equal((10, 14), (service.Begin, service.End));
    }

    [Fact]
    public void A_deadline_and_a_pin_outweigh_a_due_date()
    {
        var problem = OneMachine(orders: 1, due: 60);
        Assert.InRange(Settle(problem with { Jobs = [problem.Jobs[0] with { Deadline = 30 }] }, rounds: 1)[0].End, 29, 30);
        Assert.Equal(12, Settle(problem.WithOperations(operation => operation with { FixedStart = 12 }), rounds: 1)[0].Begin);
    }

    [Fact]
    public void The_parts_of_an_assembly_are_booked_side_by_side()
    {
        var problem = OneMachine(orders: 1, due: 0);
        Operation On(string machine, params string[] after) => new(machine) { Modes = [new(machine) { Duration = 8 }], After = after };
        problem = problem with
        {
            Resources = [new("lathe"), new("mill"), new("bench")],
            Jobs = [problem.Jobs[0] with { Operations = [On("lathe"), On("mill"), On("bench", "lathe", "mill")] }],
        };

        Assert.Equal([8, 8, 16], Settle(problem, rounds: 1).Select(booking => booking.End));
    }

    private static Booked[] Settle(Problem problem, int rounds)
    {
        var ((table, first), rng) = (Dispatched(problem), new Rng(1));
        var offers = new Offers(table, first, rng);
        var book = new OrderBook(table.Shop, offers);
        for (var round = 0; round < rounds; round++)
        {
            book.Prices.Reprice(OrderBook.Unit / 4, (OrderBook.Unit / 2) + (2 * round));
            Assert.All(table.Shop.Orders, order => Assert.True(book.Rebook(order, offers.Horizon, rng)));
        }

        return book.Bookings;
    }

    private static (Timetable Table, Plan First) Dispatched(Problem problem)
    {
        var shop = ShopCompiler.Compile(problem);
        var (table, first) = (new Timetable(shop), new Plan(shop));
        FirstPlan.Fill(table, first, CancellationToken.None);
        return (table, first);
    }

    private static Problem OneMachine(int orders, long due) => new()
    {
        Resources = [new("press")],
        Jobs = [.. Enumerable.Range(0, orders).Select(number => new Job($"J{number}")
        {
            Due = due,
            Operations = [new("mould") { Modes = [new("press") { Duration = 8 }] }],
        })],
        Objective = [new(Measure.Tardiness), new(Measure.Earliness)],
    };
}
