using System.Data.Common;
using System.Net.Sockets;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace StatGen.Orleans.Tests;

/// <summary>Stands before the membership table of silos. While it is down, calls fail as a socket's and a database's do, in turn.</summary>
internal sealed class FailingStore
{
    private int _refused;

    public bool IsDown { get; set; }

    public int Refused => _refused;

    public void SetUp(ISiloBuilder silo)
    {
        ServiceDescriptor real = silo.Services.Last(service => service.ServiceType == typeof(IMembershipTable));
        silo.Services.AddSingleton(services =>
        {
            IMembershipTable table = DispatchProxy.Create<IMembershipTable, Proxy>();
            ((Proxy)table).Store = this;
            ((Proxy)table).Real = real.ImplementationFactory!(services);
            return table;
        });
    }

    private void ThrowIfDown()
    {
        if (IsDown)
        {
            throw Interlocked.Increment(ref _refused) % 2 == 1
                ? new SocketException((int)SocketError.ConnectionRefused)
                : new DatabaseException();
        }
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    internal class Proxy : DispatchProxy
    {
        public FailingStore? Store { get; set; }

        public object? Real { get; set; }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            Store!.ThrowIfDown();
            return targetMethod!.Invoke(Real, BindingFlags.DoNotWrapExceptions, null, args, null);
        }
    }

    private sealed class DatabaseException() : DbException("The database is failing over.");
}
