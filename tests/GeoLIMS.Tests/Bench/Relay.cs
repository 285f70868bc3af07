using System.Net;
using System.Net.Sockets;

namespace GeoLIMS.Tests.Bench;

/// <summary>Stands between a browser and a server, as a network does, and can be cut or led elsewhere.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private CancellationTokenSource open = new();
    private Uri? target;

    public Relay(Uri server)
    {
        target = server;
        listener.Start();
        _ = Accept();
    }

    public Uri Address => new($"http://{listener.LocalEndpoint}/");

    /// <summary>A port that is free now.</summary>
    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <summary>Drops every connection. New ones go to this server, or nowhere.</summary>
    public void LeadTo(Uri? server)
    {
        target = server;
        Interlocked.Exchange(ref open, new()).Cancel();
    }

    public void Dispose()
    {
        listener.Dispose();
        open.Cancel();
        open.Dispose();
    }

    private async Task Accept()
    {
        while (true)
        {
            _ = Carry(await listener.AcceptTcpClientAsync(), target, open.Token);
        }

        static async Task Carry(TcpClient from, Uri? server, CancellationToken cut)
        {
            using TcpClient browser = from, onward = new();
            if (server is not null)
            {
                await onward.ConnectAsync(server.Host, server.Port, cut);
                await Task.WhenAny(browser.GetStream().CopyToAsync(onward.GetStream(), cut), onward.GetStream().CopyToAsync(browser.GetStream(), cut));
            }
        }
    }
}
