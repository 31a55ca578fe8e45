//! Sockets, and the names and addresses of machines.

use super::Unix;
use super::descriptor::Descriptor;
use crate::host::{Address, Device, Direction, Network, Protocol, Socket, SocketOption};
use rustix::io::{Errno, FdFlags, fcntl_setfd, ioctl_fionbio};
use rustix::net::{
    self, AddressFamily, RecvFlags, SendFlags, Shutdown, SocketAddrAny, SocketAddrUnix, SocketType, sockopt,
};
use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::os::fd::OwnedFd;

impl Network for Unix {
    fn socket(&self, protocol: Protocol) -> io::Result<Box<dyn Device>> {
        let (family, kind) = match protocol {
            Protocol::Tcp4 => (AddressFamily::INET, SocketType::STREAM),
            Protocol::Tcp6 => (AddressFamily::INET6, SocketType::STREAM),
            Protocol::Udp4 => (AddressFamily::INET, SocketType::DGRAM),
            Protocol::Udp6 => (AddressFamily::INET6, SocketType::DGRAM),
            Protocol::Local => (AddressFamily::UNIX, SocketType::STREAM),
        };
        adopt(net::socket(family, kind, None)?)
    }

    fn resolve(&self, name: &str) -> io::Result<Vec<IpAddr>> {
        Ok(dns_lookup::lookup_host(name)?.collect())
    }

    fn name_of(&self, address: IpAddr) -> io::Result<String> {
        Ok(dns_lookup::lookup_addr(&address)?)
    }

    fn interfaces(&self) -> io::Result<Vec<IpAddr>> {
        Ok(if_addrs::get_if_addrs()?.iter().map(if_addrs::Interface::ip).collect())
    }
}

fn adopt(socket: OwnedFd) -> io::Result<Box<dyn Device>> {
    fcntl_setfd(&socket, FdFlags::CLOEXEC)?;
    ioctl_fionbio(&socket, false)?;
    Ok(Descriptor::owned(socket))
}

fn system_address(address: &Address) -> io::Result<SocketAddrAny> {
    Ok(match address {
        Address::Internet(address) => (*address).into(),
        Address::Local(path) => SocketAddrUnix::new(&path[..])?.into(),
    })
}

fn internet_address(address: Option<SocketAddrAny>) -> io::Result<SocketAddr> {
    Ok(address.ok_or(Errno::NOTCONN)?.try_into()?)
}

impl Socket for Descriptor {
    fn bind(&mut self, address: &Address) -> io::Result<()> {
        Ok(net::bind(self, &system_address(address)?)?)
    }

    fn listen(&mut self, backlog: i32) -> io::Result<()> {
        // A client may give up between a poll and the `accept`.
        ioctl_fionbio(&*self, true)?;
        Ok(net::listen(self, backlog)?)
    }

    fn accept(&mut self) -> io::Result<Box<dyn Device>> {
        adopt(net::accept(self)?)
    }

    fn connect(&mut self, address: &Address) -> io::Result<()> {
        ioctl_fionbio(&*self, true)?;
        let started = net::connect(&*self, &system_address(address)?);
        ioctl_fionbio(&*self, false)?;
        match started {
            Err(Errno::INPROGRESS) => Ok(()),
            started => Ok(started?),
        }
    }

    fn connection(&mut self) -> io::Result<()> {
        self.require_ready(Direction::Write)?;
        Ok(sockopt::socket_error(self)??)
    }

    fn own_address(&self) -> io::Result<SocketAddr> {
        internet_address(Some(net::getsockname(self)?))
    }

    fn peer_address(&self) -> io::Result<SocketAddr> {
        internet_address(net::getpeername(self)?)
    }

    fn send_to(&mut self, bytes: &[u8], address: SocketAddr) -> io::Result<()> {
        net::sendto(self, bytes, SendFlags::DONTWAIT, &address)?;
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<(usize, SocketAddr)> {
        let (length, _, sender) = net::recvfrom(self, buffer, RecvFlags::DONTWAIT)?;
        Ok((length, internet_address(sender)?))
    }

    fn stop_writing(&mut self) -> io::Result<()> {
        Ok(net::shutdown(self, Shutdown::Write)?)
    }

    fn set_option(&mut self, option: SocketOption, value: u32) -> io::Result<()> {
        let (is_on, is_ipv6) = (value != 0, self.own_address().is_ok_and(|address| address.is_ipv6()));
        Ok(match option {
            SocketOption::ReuseAddress => sockopt::set_socket_reuseaddr(self, is_on),
            SocketOption::OnlyIpv6 => sockopt::set_ipv6_v6only(self, is_on),
            SocketOption::NoDelay => sockopt::set_tcp_nodelay(self, is_on),
            #[cfg(target_os = "linux")]
            SocketOption::QuickAck => sockopt::set_tcp_quickack(self, is_on),
            #[cfg(not(target_os = "linux"))]
            SocketOption::QuickAck => Ok(()),
            SocketOption::Broadcast => sockopt::set_socket_broadcast(self, is_on),
            SocketOption::TimeToLive if is_ipv6 => sockopt::set_ipv6_unicast_hops(self, u8::try_from(value).ok()),
            SocketOption::TimeToLive => sockopt::set_ip_ttl(self, value),
            SocketOption::MulticastLoop if is_ipv6 => sockopt::set_ipv6_multicast_loop(self, is_on),
            SocketOption::MulticastLoop => sockopt::set_ip_multicast_loop(self, is_on),
            SocketOption::MulticastTimeToLive if is_ipv6 => sockopt::set_ipv6_multicast_hops(self, value),
            SocketOption::MulticastTimeToLive => sockopt::set_ip_multicast_ttl(self, value),
        }?)
    }

    fn set_membership(&mut self, group: IpAddr, interface: Option<IpAddr>, joins: bool) -> io::Result<()> {
        Ok(match (group, interface.unwrap_or(Ipv4Addr::UNSPECIFIED.into())) {
            (IpAddr::V4(group), IpAddr::V4(on)) if joins => sockopt::set_ip_add_membership(self, &group, &on),
            (IpAddr::V4(group), IpAddr::V4(on)) => sockopt::set_ip_drop_membership(self, &group, &on),
            (IpAddr::V6(group), _) if joins => sockopt::set_ipv6_add_membership(self, &group, 0),
            (IpAddr::V6(group), _) => sockopt::set_ipv6_drop_membership(self, &group, 0),
            _ => return Err(ErrorKind::InvalidInput.into()),
        }?)
    }
}
