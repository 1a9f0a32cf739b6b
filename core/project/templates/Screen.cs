using $framework$;
using $framework$.Controls;

namespace $namespace$
{
    public partial class $name$ : $base$
    {
        public $name$()
        {
            InitializeComponent();
        }
    }
}
