"""The proxy and the certificates that QGIS itself would use."""

from __future__ import annotations

import urllib.request
from dataclasses import dataclass, field
from urllib.parse import quote

from qgis.core import QgsApplication, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

from ...core.base.messages import HatakeError
from ...core.io.stac.connection import Proxy


@dataclass(frozen=True)
class _QgisProxy(Proxy):
    """`chosen` is that of QGIS's options. With no host it gives only the login, for the system's proxy."""

    chosen: QNetworkProxy = field(default_factory=QNetworkProxy, repr=False)

    def carrier_of(self, link: str) -> str:
        proxy = self.chosen
        if not proxy.hostName():
            if urllib.request.getproxies_environment().keys() & {"http", "https"}:
                return super().carrier_of(link)
            # Unlike Python, Qt runs the configuration script that many offices set.
            proxy = QNetworkProxyFactory.systemProxyForQuery(QNetworkProxyQuery(QUrl(link)))[0]
        if not proxy.hostName():
            return ""
        if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy:
            raise HatakeError(
                "QGIS is set to a SOCKS proxy, which Get imagery cannot use. Set an HTTP proxy under Settings, "
                "Options, Network, or download the scenes by hand."
            )
        login = self.chosen if self.chosen.user() else proxy
        secret = f"{quote(login.user(), safe='')}:{quote(login.password(), safe='')}@" if login.user() else ""
        return f"http://{secret}{proxy.hostName().strip().removeprefix('http://').rstrip('/')}:{proxy.port() or 80}"


def qgis_proxy() -> Proxy:
    """From QGIS's network manager, which knows what each release calls its settings.

    A new one reads them as they are now. The running one may have been given a proxy by an office's start-up script.
    """
    running = QgsNetworkAccessManager.instance()
    manager = QgsNetworkAccessManager()
    manager.setupDefaultProxyAndCache()
    if not (manager.fallbackProxy().hostName() or manager.useSystemProxy()):
        manager = running
    chosen = QNetworkProxy(manager.fallbackProxy())
    if manager.useSystemProxy():
        chosen.setHostName("")
    certificates = bytes(QgsApplication.authManager().trustedCaCertsPemText()).decode("ascii")
    return _QgisProxy(bypass=tuple(manager.noProxyList()), certificates=certificates, chosen=chosen)
