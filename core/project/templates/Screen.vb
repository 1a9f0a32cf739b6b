Imports $framework$
Imports $framework$.Controls

Partial Public Class $name$
    Inherits $base$

    Public Sub New()
        InitializeComponent()
    End Sub
End Class
