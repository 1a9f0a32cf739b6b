using System.Windows;

namespace $namespace$
{
    public partial class App : Application
    {
    }
}
